import { SEND_TIMEOUT_MS } from './sender.js';

/** Stops waiting for work on a connection. The caller then closes the connection, which ends the work. */
export function withinTimeLimit<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer within ${SEND_TIMEOUT_MS / 1000} s.`)), SEND_TIMEOUT_MS);
    const cancel = (): void => reject(new Error('the attempt was cancelled.'));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    });
    timer.unref();
  });
}
