import { Migrator, sql, type Migration } from 'kysely';
import { OperatorError, reasonOf } from '../operator-error.js';
import type { Database, Executor } from './database.js';
import { MIGRATIONS } from './migrations/index.js';

/** The newest migration's name is the version of the stored format. */
export const FORMAT_VERSION = Object.keys(MIGRATIONS).at(-1)!;

export function refuseNewerFormat(what: string, version: string): void {
  if (version in MIGRATIONS) return;
  throw new OperatorError(
    `${what} was written by a newer Fadewatch (format ${version}; this one reads up to ${FORMAT_VERSION}). Upgrade Fadewatch; nothing was changed.`,
  );
}

/** Undefined for a database that Fadewatch has not used yet. */
export async function storedFormat(database: Executor): Promise<string | undefined> {
  const ledger = await sql<{ found: boolean }>`select to_regclass('kysely_migration') is not null as found`.execute(
    database,
  );
  if (!ledger.rows[0].found) return undefined;
  const newest = await sql<{ name: string | null }>`select max(name) as name from kysely_migration`.execute(database);
  return newest.rows[0].name ?? undefined;
}

/** Runs in one transaction, under an advisory lock, so any number of processes may start at once. */
export async function migrate(database: Database, upTo = FORMAT_VERSION): Promise<void> {
  const stored = await storedFormat(database);
  if (stored === upTo) return;
  if (stored) refuseNewerFormat('This database', stored);

  const migrations: Record<string, Migration> = {};
  for (const [name, statements] of Object.entries(MIGRATIONS)) {
    migrations[name] = { up: async (transaction) => void (await sql.raw(statements).execute(transaction)) };
  }
  const provider = { getMigrations: () => Promise.resolve(migrations) };
  const { error } = await new Migrator({ db: database.withoutPlugins(), provider }).migrateTo(upTo);
  if (error) throw new OperatorError(`The database could not be migrated, and is unchanged: ${reasonOf(error)}`);
}
