import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { reasonOf } from '../platform/operator-error.js';
import { SETTING_DEFINITIONS, type SettingDefinition, type SettingFlags } from '../platform/settings/definitions.js';
import type { Settings } from '../platform/settings/settings.js';
import { addSettingFlags, settingsOf } from './setting-flags.js';

const STOP_WITHIN_MS = 25_000;

function stopSignal(): Promise<void> {
  // The listeners stay: npm passes on a Ctrl-C that the terminal has already sent, and that must not cut the stop short.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
}

function giveUp(): void {
  console.error(`fadewatch: Not stopped after ${STOP_WITHIN_MS / 1000} s, so ending at once. Does the database hang?`);
  process.exit(1);
}

function greeting({ role, demo, publicUrl }: Settings, url: string | undefined): string {
  const who = role === 'worker' ? 'A Fadewatch worker' : 'Fadewatch';
  const where =
    (url ? ` at ${url.slice(0, -1)}` : '') + (publicUrl && role !== 'worker' ? ` (public: ${publicUrl})` : '');
  return `${who} is running${where}${demo ? ' with simulated inputs' : ''}`;
}

async function serve(flags: SettingFlags): Promise<void> {
  // With memory to spare V8 lets garbage grow to four times the live heap, and a small computer has other uses for it.
  setFlagsFromString('--heap-growing-percent=50');
  const settings = await settingsOf(flags);
  // The time runs from the signal, so a start that hangs can be stopped too.
  const stopped = stopSignal().then(() => void setTimeout(giveUp, STOP_WITHIN_MS));
  const server = await (await import('../server/server.js')).startServer(settings);
  // A client library may drop a rejection while its server is away. The monitor must outlive that.
  const log = new (await import('@nestjs/common')).Logger('process');
  process.on('unhandledRejection', (error) => log.error(`Unhandled: ${reasonOf(error)}`, error));
  if (server.newPassword)
    console.log(`The admin password is ${server.newPassword} (shown once; "fadewatch password" makes another)`);
  console.log(greeting(settings, server.url));

  await stopped;
  await server.stop();
  process.exit(0);
}

export function addServeCommand(program: Command): void {
  const variablesOnly = Object.values<SettingDefinition>(SETTING_DEFINITIONS).filter(({ flag }) => !flag);
  addSettingFlags(program.command('serve').description('run the monitor and its dashboard'))
    .addHelpText(
      'after',
      `\nEnvironment only:\n${variablesOnly.map(({ variable, help }) => `  ${variable.padEnd(28)}${help}`).join('\n')}`,
    )
    .action(serve);
}
