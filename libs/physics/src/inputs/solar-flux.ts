import { DAY_MS } from './series.js';
import type { F107Sample } from './types.js';

/** The Sun's slowly varying flux has never been this high, so such a reading caught a radio burst. */
const BURST_SFU = 400;
/** Nor does it stand this far above the readings of the days before. */
const BURST_FACTOR = 1.5;
const COMPARED_MS = 3 * DAY_MS;

/**
 * The readings that caught no radio burst. One far above the reading before it counts only when the next is high too,
 * so a true rise is late by one reading at most.
 */
export function withoutBursts(samples: readonly F107Sample[]): F107Sample[] {
  return samples
    .filter(({ f107 }) => f107 > 0 && f107 <= BURST_SFU)
    .filter(({ atMs, f107 }, index, all) => {
      if (index === 0 || atMs - all[index - 1].atMs > COMPARED_MS) return true;
      const isConfirmed = index + 1 < all.length && f107 <= BURST_FACTOR * all[index + 1].f107;
      return f107 <= BURST_FACTOR * all[index - 1].f107 || isConfirmed;
    });
}

/** The mean over time, so that days with three readings count no more than days with one. `samples` must not be empty. */
export function meanFlux(samples: readonly F107Sample[]): number {
  let sum = 0;
  let totalMs = 0;
  samples.forEach(({ atMs, f107 }, index) => {
    const weightMs = index === 0 ? DAY_MS : Math.min(atMs - samples[index - 1].atMs, DAY_MS);
    sum += f107 * weightMs;
    totalMs += weightMs;
  });
  return sum / totalMs;
}
