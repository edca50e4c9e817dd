import { absorptionAt, type LossCurve } from '../absorption/loss-curve.js';
import type { ChannelAbsorption } from './types.js';

/**
 * The height integral along a ray that the E layer bends, over that along a straight one. It is the exact ratio when
 * the absorption is spread evenly in plasma frequency, as the quiet profile's nearly is. A wave that turns back low
 * misses the rest of the column; one that only just gets through lingers, and loses up to π/2 times as much.
 */
export function refractionFactor(frequencyHz: number, penetrationHz: number): number {
  const ratio = penetrationHz / frequencyHz;
  return ratio === 0 ? 1 : Math.asin(Math.min(ratio, 1)) / ratio;
}

/** Only the quiet part is scaled. Flares and protons ionise lower down, where the ray is still straight. */
export function refractedAbsorption(loss: LossCurve, frequencyHz: number, penetrationHz: number): ChannelAbsorption {
  const absorption = absorptionAt(loss, frequencyHz);
  absorption.quietDb *= refractionFactor(frequencyHz, penetrationHz);
  absorption.absorptionDb = absorption.quietDb + absorption.excessDb;
  return absorption;
}
