import { DAY_MS, MINUTE_MS } from '#physics';

const SECOND_MS = 1000;

export const GIVE_UP_AFTER_MS = 3 * DAY_MS;

const LONGEST_RETRY_AFTER_MS = DAY_MS;
/** About an hour of failures. */
const EAGER_FAILURES = 120;

/** Doubles from 1 s. It stays short through the first hour, since that is about as long as a fadeout lasts. */
export function backOffMs(failures: number): number {
  return failures > EAGER_FAILURES ? 5 * MINUTE_MS : Math.min(2 ** (failures - 1), 30) * SECOND_MS;
}

/** Reads a Retry-After header, in seconds or as a date, or a service's own figure in seconds. */
export function retryAfterMs(value: unknown, nowMs: number): number | undefined {
  if (typeof value !== 'number' && (typeof value !== 'string' || value.trim() === '')) return undefined;
  const seconds = Number(value);
  const waitMs = Number.isNaN(seconds) ? Date.parse(String(value)) - nowMs : seconds * SECOND_MS;
  return waitMs > 0 ? Math.min(Math.ceil(waitMs), LONGEST_RETRY_AFTER_MS) : undefined;
}
