import { chmodSync, rmSync } from 'node:fs';
import { scratchFolder } from '../../tools/rig/command.js';
import { query, startPostgres } from '../../tools/rig/postgres.js';

/** One PostgreSQL for all system tests; each server gets a database of its own on it. */
export default async function setup() {
  const folder = (process.env.FADEWATCH_RIG_FOLDER = scratchFolder());
  // Some tests run the server as another user.
  chmodSync(folder, 0o711);
  const postgres = await startPostgres();
  // No test crashes this one, so it need not wait for the disk.
  await query(process.env.FADEWATCH_RIG_POSTGRES!, 'alter system set fsync = off');
  await query(process.env.FADEWATCH_RIG_POSTGRES!, 'select pg_reload_conf()');
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
