import { DAY_MS, HOUR_MS, MINUTE_MS } from '../sun/durations.js';
import type { InputId, InputSeries } from './types.js';

/** Gives a quiet Sun, with every input marked as assumed. */
export const NO_INPUTS: InputSeries = { xray: [], protons: [], kp: [], f107: [] };

/**
 * An input whose newest sample is older than this is stale. Each leaves room for the cadence and NOAA's delay: a Kp
 * value is tagged with the start of its three hours and stays the newest for three more.
 */
export const STALE_AFTER_MS: Readonly<Record<InputId, number>> = {
  xray: 15 * MINUTE_MS,
  protons: 45 * MINUTE_MS,
  kp: 7 * HOUR_MS,
  f107: 3 * DAY_MS,
};

/**
 * How far back `conditionsAt` reads values. An older sample changes no figure: it only tells a stale input, with the
 * time of its last observation, from one that was never observed.
 */
export const INPUT_LOOKBACK_MS: Readonly<Record<InputId, number>> = {
  ...STALE_AFTER_MS,
  xray: 40 * MINUTE_MS,
  f107: 81 * DAY_MS,
};

/** How long after its time a sample still changes a figure. No sample changes one before its time. */
export const INPUT_REACH_MS = INPUT_LOOKBACK_MS;

interface Timed {
  atMs: number;
}

/** How many of the samples, which are oldest first, lie at or before a time. */
export function countUpTo(samples: readonly Timed[], atMs: number): number {
  let low = 0;
  let high = samples.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (samples[middle].atMs <= atMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function newestAt<Sample extends Timed>(samples: readonly Sample[], atMs: number): Sample | undefined {
  const count = countUpTo(samples, atMs);
  return count > 0 ? samples[count - 1] : undefined;
}

/** The samples of the span that ends at `atMs`, with both ends included. */
export function recent<Sample extends Timed>(samples: readonly Sample[], atMs: number, spanMs: number): Sample[] {
  return samples.slice(countUpTo(samples, atMs - spanMs - 1), countUpTo(samples, atMs));
}
