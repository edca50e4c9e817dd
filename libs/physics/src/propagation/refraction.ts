import { absorptionAt, type LossCurve } from '../absorption/loss-curve.js';
import type { CrossedRay } from './crossings.js';
import type { ChannelAbsorption } from './types.js';

/**
 * The height integral along a ray that the E layer bends, over that along a straight one. It is the exact ratio when
 * the absorption is spread evenly in plasma frequency, as the quiet profile's nearly is. A wave that turns back low
 * misses the rest of the column; one that only just gets through lingers, and loses up to π/2 times as much. The
 * long-path ray stands for a spread of slopes, so it has no one frequency at which it lingers.
 */
export function refractionFactor(frequencyHz: number, { ray, penetrationHz }: CrossedRay): number {
  const ratio = penetrationHz / frequencyHz;
  const factor = Math.asin(Math.min(ratio, 1)) / ratio;
  return ray.kind === 'long' ? Math.min(factor, 1) : factor;
}

/** Only the quiet part is scaled. Flares and protons ionise lower down, where the ray is still straight. */
export function refractedAbsorption(loss: LossCurve, frequencyHz: number, crossed: CrossedRay): ChannelAbsorption {
  const absorption = absorptionAt(loss, frequencyHz);
  absorption.quietDb *= refractionFactor(frequencyHz, crossed);
  absorption.absorptionDb = absorption.quietDb + absorption.excessDb;
  return absorption;
}
