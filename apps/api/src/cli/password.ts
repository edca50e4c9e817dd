import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { OperatorError } from '../platform/operator-error.js';
import { MIN_PASSWORD_LENGTH, type SettingFlags } from '../platform/settings/definitions.js';
import { addStoreFlags } from './setting-flags.js';

async function setPassword({ stdin, ...flags }: SettingFlags & { stdin?: boolean }): Promise<void> {
  const { AdminPassword, randomPassword } = await import('../access/admin-password.js');
  const password = stdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : randomPassword();
  if (password.length < MIN_PASSWORD_LENGTH)
    throw new OperatorError(`The password must have at least ${MIN_PASSWORD_LENGTH} characters.`);

  const { AccessModule } = await import('../access/access.module.js');
  const { withServices } = await import('../server/with-services.js');
  await withServices(flags, [AccessModule], (services) => services.get(AdminPassword).set(password));
  console.log(stdin ? 'The admin password is set.' : `The admin password is ${password}`);
}

export function addPasswordCommand(program: Command): void {
  addStoreFlags(program.command('password'))
    .description('make a new admin password, and log every browser out')
    .option('--stdin', 'read the password from standard input')
    .action(setPassword);
}
