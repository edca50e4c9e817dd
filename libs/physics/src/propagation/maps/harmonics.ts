import { RAD_PER_DEG } from '../../geometry/great-circle.js';

/**
 * A smooth function of latitude, longitude, local time and season, with pairs of outputs. It is a sparse sum of
 * products of one wave along each axis, so it is periodic in the last three and has no seam at midnight, at a month's
 * end or at the date line.
 */
export interface HarmonicMap {
  outputs: number;
  /** What one count of a coefficient is worth. */
  unit: number;
  /** For each term, its wave along each of the four axes and then one whole-number coefficient for each output. */
  terms: readonly number[];
  /** How many waves of each axis the terms use. */
  waves: readonly number[];
}

/** The most waves along an axis: a constant, then the cosine and sine of 24 harmonics in latitude and 8 otherwise. */
export const LATITUDE_WAVES = 49;
export const PERIODIC_WAVES = 17;

const latitude = new Float64Array(LATITUDE_WAVES);
const longitude = new Float64Array(PERIODIC_WAVES);
const time = new Float64Array(PERIODIC_WAVES);
const season = new Float64Array(PERIODIC_WAVES);

/** Fills at least `count` waves with 1, cos a, sin a, cos 2a, sin 2a and so on. */
export function fillWaves(waves: Float64Array, count: number, angleRad: number): Float64Array {
  waves[0] = 1;
  if (count === 1) return waves;
  const cosine = Math.cos(angleRad);
  const sine = Math.sin(angleRad);
  let c = 1;
  let s = 0;
  for (let index = 1; index < count; index += 2) {
    const next = c * cosine - s * sine;
    s = s * cosine + c * sine;
    c = next;
    waves[index] = c;
    waves[index + 1] = s;
  }
  return waves;
}

/**
 * The latitude waves span half a turn from pole to pole. Terms that vary with longitude or local time use only the
 * sines, which vanish at the poles, so a pole has one value from whichever side it is reached.
 */
export function evaluateMap(
  { outputs, unit, terms, waves }: HarmonicMap,
  latDeg: number,
  lonDeg = 0,
  localHour = 0,
  yearFraction = 0,
): number[] {
  fillWaves(latitude, waves[0], (latDeg + 90) * RAD_PER_DEG);
  fillWaves(longitude, waves[1], lonDeg * RAD_PER_DEG);
  fillWaves(time, waves[2], (localHour * Math.PI) / 12);
  fillWaves(season, waves[3], 2 * Math.PI * yearFraction);
  const sums: number[] = [];
  for (let output = 0; output < outputs; output += 2) {
    let first = 0;
    let second = 0;
    for (let at = 0; at < terms.length; at += 4 + outputs) {
      const wave = latitude[terms[at]] * longitude[terms[at + 1]] * time[terms[at + 2]] * season[terms[at + 3]];
      first += wave * terms[at + 4 + output];
      second += wave * terms[at + 5 + output];
    }
    sums.push(first * unit, second * unit);
  }
  return sums;
}
