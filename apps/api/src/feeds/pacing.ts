const MAX_BACK_OFF_POLLS = 3;
const MAX_RETRY_AFTER_SECONDS = 900;

/** How many polls to sit out after a run of failures. It stays small, since a flare will not wait for a long back-off. */
export function pollsToSkip(failures: number, pollSeconds: number, retryAfterSeconds = 0): number {
  const askedFor = Math.ceil(Math.min(retryAfterSeconds, MAX_RETRY_AFTER_SECONDS) / pollSeconds) - 1;
  return Math.max(Math.min(failures - 1, MAX_BACK_OFF_POLLS), askedFor);
}

/** Half of the interval, within limits that suit a mirror next door and a slow line. */
export function pollTimeoutMs(pollSeconds: number): number {
  return 1000 * Math.min(Math.max(pollSeconds / 2, 5), 30);
}
