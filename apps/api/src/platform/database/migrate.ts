import type pg from 'pg';
import { OperatorError, reasonOf } from '../operator-error.js';
import { SCHEMA } from './database.js';
import { MIGRATIONS } from './migrations/index.js';

/** The newest migration's name is the version of the stored format. */
export const FORMAT_VERSION = Object.keys(MIGRATIONS).at(-1)!;

export function refuseNewerFormat(what: string, version: string): void {
  if (Object.hasOwn(MIGRATIONS, version)) return;
  throw new OperatorError(
    `${what} was written by a newer Fadewatch (format ${version}; this one reads up to ${FORMAT_VERSION}). Upgrade Fadewatch; nothing was changed.`,
  );
}

/** Undefined for a database that Fadewatch has not used yet. */
export async function storedFormat(client: pg.ClientBase): Promise<string | undefined> {
  const ledger = await client.query("select from pg_tables where schemaname = $1 and tablename = 'migrations'", [
    SCHEMA,
  ]);
  if (ledger.rowCount === 0) return undefined;
  const { rows } = await client.query<{ name: string | null }>('select max(name) as name from migrations');
  return rows[0].name ?? undefined;
}

/** Until the transaction ends, no other process migrates or restores. */
export async function lockSchema(transaction: pg.ClientBase): Promise<void> {
  await transaction.query("select pg_advisory_xact_lock(hashtextextended('fadewatch schema', 0))");
}

/** Runs in the caller's transaction, so a restore can load an old format halfway and still be all or nothing. */
export async function migrate(transaction: pg.ClientBase, upTo = FORMAT_VERSION): Promise<void> {
  await lockSchema(transaction);
  const stored = await storedFormat(transaction);
  if (stored) refuseNewerFormat('This database', stored);
  try {
    if (!stored)
      await transaction.query(`create schema if not exists ${SCHEMA}; create table migrations (name text primary key)`);
    for (const [name, statements] of Object.entries(MIGRATIONS)) {
      if (name <= (stored ?? '') || name > upTo) continue;
      await transaction.query(statements);
      await transaction.query('insert into migrations values ($1)', [name]);
    }
  } catch (error) {
    throw new OperatorError(`The database could not be migrated, and is unchanged: ${reasonOf(error)}`);
  }
}
