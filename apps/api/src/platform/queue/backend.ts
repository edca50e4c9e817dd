import { once } from 'node:events';
import { Logger } from '@nestjs/common';
import {
  createPostgresBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  setDefaultBackendFactory,
  type ConnectionOptions,
} from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { createPool, SILENCE_LIMIT_MS } from '../database/pool.js';
import type { Store } from '../database/store.js';
import { OperatorError, reasonOf } from '../operator-error.js';
import type { Settings } from '../settings/settings.js';
import { within } from '../within.js';

/** Where BullMQ keeps its jobs: Redis when REDIS_URL is set, otherwise the PostgreSQL database. */
export abstract class QueueBackend {
  abstract readonly producer: { connection: ConnectionOptions; prefix?: string };
  abstract readonly worker: { connection: ConnectionOptions; prefix?: string };
  abstract close(): Promise<void>;
}

const REDIS_TIMEOUT_MS = 10_000;

export const redisPrefix = (store: Store): string => `fadewatch-${store.installId}`;

/** Connects, or says why not. Afterwards the client reconnects by itself. */
export async function connectRedis(url: string, options: RedisOptions): Promise<Redis> {
  const redis = new Redis(url, { retryStrategy: () => 500, ...options });
  try {
    // The client's own time limit ends once the port has accepted the connection, as that of a hung server does.
    if (!(await within(REDIS_TIMEOUT_MS, once(redis, 'ready'), false)))
      throw new Error(`no answer within ${REDIS_TIMEOUT_MS / 1000} s.`);
  } catch (error) {
    redis.disconnect();
    throw new OperatorError(`Cannot connect to Redis in REDIS_URL: ${reasonOf(error)}`);
  }
  return redis.on('error', (error) => new Logger('queue').warn(`Redis: ${reasonOf(error)}`));
}

async function onRedis(url: string, prefix: string): Promise<QueueBackend> {
  // A producer fails fast, since its job can be made again. A worker waits for Redis to come back.
  const producer = await connectRedis(url, {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: REDIS_TIMEOUT_MS,
  });
  const worker = await connectRedis(url, { maxRetriesPerRequest: null });
  return {
    producer: { connection: producer, prefix },
    worker: { connection: worker, prefix },
    close: () => Promise.resolve([producer, worker].forEach((redis) => redis.disconnect())),
  };
}

async function onPostgres(url: string): Promise<QueueBackend> {
  // All queues share one pool. Each worker keeps one of its connections to listen on.
  const config = { max: 16, application_name: 'fadewatch-queue', query_timeout: SILENCE_LIMIT_MS };
  const pool = createPool(url, { search_path: DEFAULT_SCHEMA }, config);
  pool.setMaxListeners(0);
  const client = await pool.connect();
  await runMigrations(client, DEFAULT_SCHEMA).finally(() => client.release());
  setDefaultBackendFactory(createPostgresBackend);
  // BullMQ's option types describe only its Redis back end.
  const options = { connection: pool as unknown as ConnectionOptions };
  return { producer: options, worker: options, close: () => pool.end() };
}

export function openQueueBackend(settings: Settings, store: Store): Promise<QueueBackend> {
  return settings.redisUrl ? onRedis(settings.redisUrl, redisPrefix(store)) : onPostgres(store.database.url);
}
