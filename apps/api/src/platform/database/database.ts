import { CamelCasePlugin, Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import Cursor from 'pg-cursor';

/** Each module adds its own tables, by declaration merging. Names are camelCase here and snake_case in SQL. */
export interface Tables {
  install: { id: string; demo: boolean; revision: number };
}

/** The database, or a transaction on it. */
export type Executor = Kysely<Tables>;

const CONNECT_TIMEOUT_MS = 15_000;

/** A pool that outlives its server: a lost connection fails the query in hand and nothing else. */
export function createPool(connectionString: string, options: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    ...options,
  });
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

/** Counts and revisions are bigint in SQL, and far below 2^53. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

/** All of Fadewatch's tables lie in this schema, so the database can be shared and a restore can replace them whole. */
export const SCHEMA = 'fadewatch';

export class Database extends Kysely<Tables> {
  readonly url: string;
  readonly #pool: pg.Pool;

  constructor(url: string) {
    const options = `-c search_path=${SCHEMA} -c timezone=UTC -c datestyle=ISO -c jit=off`;
    const pool = createPool(url, { max: 12, types, application_name: 'fadewatch', options });
    super({
      dialect: new PostgresDialect({ pool, cursor: Cursor }),
      plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
    });
    this.url = url;
    this.#pool = pool;
  }

  /** A transaction on the driver's own client, for what Kysely cannot do, such as COPY. */
  async rawTransaction<Result>(work: (client: pg.ClientBase) => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect();
    try {
      await client.query('begin');
      const result = await work(client);
      await client.query('commit');
      return result;
    } finally {
      // Ending the connection rolls back whatever failed, even in the middle of a COPY.
      client.release(true);
    }
  }
}

/** Waits for a lock that all processes share, and holds it until the transaction ends. */
export async function lock(transaction: Executor, name: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(transaction);
}
