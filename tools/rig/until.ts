import { setTimeout as pause } from 'node:timers/promises';

/** Asks until the answer is truthy, and returns it. The time limit bounds a hang; it says nothing about speed. */
export async function until<Value>(
  what: string,
  ask: () => Value | Promise<Value>,
  limitMs = 90_000,
): Promise<NonNullable<Exclude<Value, false>>> {
  const deadlineMs = performance.now() + limitMs;
  let cause: unknown;
  while (performance.now() < deadlineMs) {
    try {
      const value = await ask();
      if (value) return value as NonNullable<Exclude<Value, false>>;
    } catch (error) {
      cause = error;
    }
    await pause(50);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
