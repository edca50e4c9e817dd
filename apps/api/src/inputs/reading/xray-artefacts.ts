import type { XraySample } from '#physics';
import { byMinute, MINUTE_MS, type Observations } from './observations.js';

/**
 * A real flare can rise eightfold in a minute, but takes many minutes to fall: in the captured files no minute has less
 * than 0.6 of the flux of the one before. Both tests below therefore look at the fall.
 */
const SPIKE_RATIO = 10;
const ECLIPSE_RATIO = 0.5;
const MAX_RAMP_MINUTES = 4;
/** Below this, noise near the instrument's floor can look like a spike, and nothing is absorbed anyway. */
const MIN_SPIKE_WM2 = 1e-6;

/** Takes every reported minute, with a flux of 0 for a gap, and leaves the ones that show the Sun. */
export function withoutArtefacts(reported: XraySample[]): Pick<Observations, 'xray' | 'retractedXrayMs'> {
  const minutes = byMinute(reported);
  const retracted = new Set([...loneSpikes(minutes), ...eclipseRamps(minutes)]);
  return {
    xray: minutes.filter((sample) => sample.longWm2 > 0 && !retracted.has(sample)),
    retractedXrayMs: [...retracted].map(({ atMs }) => atMs),
  };
}

/** The newest sample has no later neighbour, so it is always believed: a real flare is never held back. */
function* loneSpikes(minutes: XraySample[]): Generator<XraySample> {
  for (let index = 1; index < minutes.length - 1; index++) {
    const [before, sample, after] = [minutes[index - 1], minutes[index], minutes[index + 1]];
    const between = after.atMs - before.atMs === 2 * MINUTE_MS && before.longWm2 > 0 && after.longWm2 > 0;
    const level = Math.max(SPIKE_RATIO * before.longWm2, SPIKE_RATIO * after.longWm2, MIN_SPIKE_WM2);
    if (between && sample.longWm2 > level) yield sample;
  }
}

/** As the Earth covers the Sun, and again as it uncovers it, a few minutes read low on each side of the gap. */
function* eclipseRamps(minutes: XraySample[]): Generator<XraySample> {
  let levelBeforeWm2 = 0;
  for (let index = 1; index < minutes.length; index++) {
    const [wasGap, isGap] = [minutes[index - 1].longWm2 === 0, minutes[index].longWm2 === 0];
    if (isGap && !wasGap) {
      const ramp = rampFrom(minutes, index - 1, -1);
      levelBeforeWm2 = minutes[index - 1 - ramp.length].longWm2;
      yield* ramp;
    }
    // A flare that began during the gap also rises steeply, but not from below the level before the gap.
    if (wasGap && !isGap) yield* rampFrom(minutes, index, 1).filter((s) => s.longWm2 < ECLIPSE_RATIO * levelBeforeWm2);
  }
}

/** Walking away from a gap, the samples that are each under half of the next. */
function rampFrom(minutes: XraySample[], start: number, step: 1 | -1): XraySample[] {
  const ramp: XraySample[] = [];
  for (let index = start; ramp.length < MAX_RAMP_MINUTES; index += step) {
    const [sample, further] = [minutes[index], minutes[index + step] as XraySample | undefined];
    if (further?.atMs !== sample.atMs + step * MINUTE_MS || sample.longWm2 >= ECLIPSE_RATIO * further.longWm2) break;
    ramp.push(sample);
  }
  return ramp;
}
