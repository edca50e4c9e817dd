import { clamp } from '../geometry/range.js';
import { HOUR_MS, MINUTE_MS, newestAt } from '../inputs/series.js';
import type { XraySample } from '../inputs/types.js';

/** How much X-ray history a forecast reads. With less it still works, but knows less of the flare. */
export const FORECAST_LOOKBACK_MS = 3 * HOUR_MS;

/** A flare begins where its flux above the background passes this share of its peak. */
const ONSET_SHARE = 0.25;
/** The ordinary background of an active Sun. Flux above it is taken to be on its way down. */
const HIGHEST_BACKGROUND_WM2 = 3e-6;

/** What has been seen of a flare so far. tools/fit uses the same terms, so a change here needs a new fit. */
export interface FlareShape {
  newest: XraySample;
  backgroundWm2: number;
  /** The logarithm of the decay time is linear in these. */
  timeTerms: number[];
  /** And the exponent that bends the decay is linear in these. */
  bendTerms: number[];
}

/** `samples` are the believed ones of the lookback, and must not be empty. */
export function flareShapeOf(samples: readonly XraySample[]): FlareShape {
  const newest = samples[samples.length - 1];
  const lowestWm2 = samples.reduce((lowest, { longWm2 }) => Math.min(lowest, longWm2), Infinity);
  const backgroundWm2 = Math.min(0.9 * lowestWm2, HIGHEST_BACKGROUND_WM2);
  const above = (sample: XraySample): number => sample.longWm2 - backgroundWm2;

  let peak = newest;
  let onset = newest;
  for (let index = samples.length - 2; index >= 0 && above(samples[index]) >= ONSET_SHARE * above(peak); index--) {
    onset = samples[index];
    if (onset.longWm2 > peak.longWm2) peak = onset;
  }

  const logMinutes = (from: XraySample, to: XraySample): number => Math.log(1 + (to.atMs - from.atMs) / MINUTE_MS);
  /** E-folds a minute, positive while the flux rises. */
  const growth = (minutes: number): number => {
    const earlier = newestAt(samples, newest.atMs - minutes * MINUTE_MS);
    return earlier ? (Math.log(above(newest) / above(earlier)) * MINUTE_MS) / (newest.atMs - earlier.atMs) : 0;
  };
  const rising = clamp(growth(1), 0, 0.5);
  const logFalling = Math.log(clamp(-growth(3), 0, 0.5) + 0.01);
  const logAge = logMinutes(onset, newest);
  const logSize = Math.log(clamp(newest.longWm2 / 1e-5, 0.3, 300));
  return {
    newest,
    backgroundWm2,
    timeTerms: [1, logAge, logMinutes(onset, peak), rising, logFalling, logSize],
    bendTerms: [1, logFalling],
  };
}
