import type { Socket } from 'node:net';
import pg from 'pg';

const CONNECT_TIMEOUT_MS = 15_000;
/** The system's default is two hours, for which a server that has vanished would hold every connection. */
const KEEP_ALIVE_AFTER_MS = 10_000;

/** No statement takes this long, nor any pause within a transaction, unless one side has hung. */
export const SILENCE_LIMIT_MS = 60_000;

/** The driver would let `options` in a URL, which hosted databases ask for, replace ours and so lose the schema. */
function withOptions(url: string, ours: string[]): pg.PoolConfig {
  const given = /(?<=[?&])options=[^&]*&?/.exec(url)?.[0] ?? '';
  const theirs = new URLSearchParams(given).getAll('options');
  return { connectionString: url.replace(given, ''), options: [...theirs, ...ours].join(' ') };
}

/** A pool that outlives its server: a lost connection fails the query in hand and nothing else. */
export function createPool(url: string, parameters: Record<string, string | number>, config: pg.PoolConfig): pg.Pool {
  const options = Object.entries(parameters).map(([name, value]) => `-c ${name}=${value}`);
  const pool = new pg.Pool({
    ...withOptions(url, options),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_AFTER_MS,
    ...config,
  });
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

/** Cuts off a connection that falls silent while in use. Unlike `query_timeout`, this also frees its place. */
export function cutOffWhenSilent(pool: pg.Pool, limitMs: number): pg.Pool {
  const socketOf = (client: pg.ClientBase): Socket => (client as pg.Client).connection.stream as Socket;
  return pool
    .on('connect', (client) => socketOf(client).on('timeout', () => socketOf(client).destroy()))
    .on('acquire', (client) => socketOf(client).setTimeout(limitMs))
    .on('release', (_, client) => socketOf(client).setTimeout(0));
}
