import { Option, type Command } from 'commander';
import type { ProfileFlags } from './queries/profile-report.js';

const PER_VOLUME = ['m-3', 'cm-3', 'log10-m-3', 'log10-cm-3'];

const HELP = `
The loss is for one crossing of the file's own heights. Examples:
  fadewatch profile sounding.csv 3.6MHz 7.1MHz --elevation 30
  fadewatch profile day.csv 5351.5kHz --at 2026-06-21T09:00Z --json`;

const choice = (flag: string, help: string, choices: string[]): Option => new Option(flag, help).choices(choices);

export function addProfileCommand(program: Command): void {
  program
    .command('profile')
    .description('integrate the absorption through an electron-density profile')
    .argument('<file>', 'a table or JSON; - reads standard input')
    .argument('<frequency...>', 'with a unit, from 1.6MHz to 60MHz')
    .option('--elevation <deg>', 'of the ray at the ground (default: 90)')
    .addOption(choice('--formula <formula>', 'default: sen-wyller', ['sen-wyller', 'appleton-hartree', 'simple']))
    .option('--at <time>', 'one time within a series (default: each of its times)')
    .option('--place <place>', "gives the magnetic field (default: the file's place, or no field)")
    .addOption(choice('--height-unit <unit>', 'if the heading has none', ['km', 'm']))
    .addOption(
      choice('--density-unit <unit>', 'if the heading has none', [
        ...PER_VOLUME,
        'plasma-mhz',
        'plasma-khz',
        'plasma-hz',
      ]),
    )
    .addOption(choice('--neutral-unit <unit>', 'if the heading has none', PER_VOLUME))
    .option('--density-column <heading>', 'where several columns hold a density')
    .option('--encoding <name>', 'of a file that is not Unicode, such as windows-1250')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', HELP)
    .action(async (path: string, frequencies: string[], flags: ProfileFlags) => {
      const { profileReport } = await import('./queries/profile-report.js');
      console.log(await profileReport(path, frequencies, flags));
    });
}
