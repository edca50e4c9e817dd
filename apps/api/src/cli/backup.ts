import type { Command } from 'commander';
import type { SettingFlags } from '../platform/settings/definitions.js';
import { addStoreFlags, settingsOf } from './setting-flags.js';

async function backUp(file: string, flags: SettingFlags): Promise<void> {
  const { backUpTo, STANDARD_STREAM } = await import('../operations/backup/backup-files.js');
  await backUpTo(file, await settingsOf(flags));
  if (file !== STANDARD_STREAM)
    console.log(`Backed up to ${file}. It holds your destinations' secrets, so keep it private.`);
}

async function restore(
  file: string,
  { replace = false, ...flags }: SettingFlags & { replace?: boolean },
): Promise<void> {
  const { restoreFrom } = await import('../operations/backup/backup-files.js');
  console.log(`Restored the backup of ${await restoreFrom(file, await settingsOf(flags), replace)}.`);
}

export function addBackupCommands(program: Command): void {
  addStoreFlags(program.command('backup'))
    .description('write everything stored to one file; the server may be running')
    .argument('<file>', 'where to write, or - for standard output')
    .action(backUp);
  addStoreFlags(program.command('restore'))
    .description('load a backup, all or nothing; the server may be running')
    .argument('<file>', 'the backup, or - for standard input')
    .option('--replace', 'discard what the database holds now')
    .action(restore);
}
