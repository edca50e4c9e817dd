import { MONOENERGETIC_HZ_PER_PA } from '../atmosphere/collisions.js';
import type { Layers } from '../profile/synthesis.js';
import type { ChannelAbsorption } from '../propagation/types.js';
import { DB_PER_KM_CONSTANT, senWyllerResponse } from './formulas.js';

/**
 * Absorption against frequency, from 1.6 to 60 MHz, so that the height integral is taken once for all channels. It
 * holds dB × (f + 0.8 MHz)², which varies slowly, at nine frequencies for each of four running totals. Curves add.
 */
export type LossCurve = number[];

/** What a column, a profile or a map accepts. It goes above a link's range to take in riometers. */
export const COLUMN_FREQUENCIES_HZ = { min: 1_600_000, max: 60_000_000 } as const;

const NODES = 9;
/** Where each running total starts: the model's quiet day; with ingested profiles; with the flare; with protons. */
const QUIET = 0;
const UNDISTURBED = NODES;
const WITH_FLARE = 2 * NODES;
const TOTAL = 3 * NODES;

const TYPICAL_GYROFREQUENCY_HZ = 0.8e6;
const LOG_LOWEST = Math.log(COLUMN_FREQUENCIES_HZ.min);
const LOG_STEP = (Math.log(COLUMN_FREQUENCIES_HZ.max) - LOG_LOWEST) / (NODES - 1);
const NODES_HZ = Array.from({ length: NODES }, (_, node) => Math.exp(LOG_LOWEST + node * LOG_STEP));

/** Sen-Wyller's response against ln(ω/νm), which saves a division and a polynomial at each level and node. */
const FIRST_LOG_RATIO = -12;
const ENTRIES_PER_FOLD = 16;
const RESPONSES = Float64Array.from({ length: 36 * ENTRIES_PER_FOLD }, (_, entry) =>
  senWyllerResponse(Math.exp(FIRST_LOG_RATIO + entry / ENTRIES_PER_FOLD)),
);

// A copy of an array of fractions is itself stored unboxed, which one of zeros is not.
const EMPTY = Array.from({ length: 4 * NODES }, () => 0.5).fill(0);

export const emptyLoss = (): LossCurve => EMPTY.slice();

/** Adds a weighted curve to a sum, such as one crossing's times its obliquity. */
export function addLoss(sum: LossCurve, curve: LossCurve, weight: number): void {
  for (let index = 0; index < sum.length; index++) sum[index] += weight * curve[index];
}

/** The vertical, one-way loss of the ordinary wave. */
export function lossThrough(layers: Layers, gyrofrequencyHz: number): LossCurve {
  const { logPressures } = layers;
  const { undisturbed, withFlare, total } = electronsOf(layers);
  const curve = emptyLoss();
  for (let node = 0; node < NODES; node++) {
    const omega = 2 * Math.PI * (NODES_HZ[node] + gyrofrequencyHz);
    const offset = Math.log(omega / MONOENERGETIC_HZ_PER_PA) - FIRST_LOG_RATIO;
    let undisturbedSum = 0;
    let withFlareSum = 0;
    let totalSum = 0;
    for (let level = 0; level < logPressures.length; level++) {
      const response = responseAt(offset - logPressures[level]);
      undisturbedSum += response * undisturbed[level];
      withFlareSum += response * withFlare[level];
      totalSum += response * total[level];
    }
    const shiftedHz = NODES_HZ[node] + TYPICAL_GYROFREQUENCY_HZ;
    const scale = (DB_PER_KM_CONSTANT * shiftedHz * shiftedHz) / omega;
    curve[QUIET + node] = curve[UNDISTURBED + node] = scale * undisturbedSum;
    curve[WITH_FLARE + node] = scale * withFlareSum;
    curve[TOTAL + node] = scale * totalSum;
  }
  return curve;
}

/** Each level's density times its thickness in the trapezoid rule, as the sources are added one by one. */
function electronsOf({
  grid,
  quietM3,
  flareM6,
  protonM6,
}: Layers): Record<'undisturbed' | 'withFlare' | 'total', number[]> {
  const electrons = { undisturbed: quietM3.slice(), withFlare: quietM3.slice(), total: quietM3.slice() };
  const top = quietM3.length - 1;
  for (let level = 0; level <= top; level++) {
    const quiet = quietM3[level];
    const flare = flareM6 ? flareM6[level] : 0;
    const added = flare + (protonM6 ? protonM6[level] : 0);
    const extra = added > 0 ? Math.sqrt(quiet * quiet + added) - quiet : 0;
    const thicknessKm = level === 0 || level === top ? grid.stepKm / 2 : grid.stepKm;
    electrons.undisturbed[level] = thicknessKm * quiet;
    // The extra electrons are shared between the two sources as their production is.
    electrons.withFlare[level] = thicknessKm * (added > 0 ? quiet + extra * (flare / added) : quiet);
    electrons.total[level] = thicknessKm * (quiet + extra);
  }
  return electrons;
}

/** The loss through ingested profiles, to be told apart from the quiet day of the model's own. */
export function againstQuietOf(model: LossCurve, ingested: LossCurve): LossCurve {
  return ingested.map((value, index) => (index < UNDISTURBED ? model[index] : value));
}

export const totalDb = (curve: LossCurve, frequencyHz: number): number =>
  read(curve, TOTAL, frequencyHz, positionOf(frequencyHz));

/** A measured profile that absorbs less than the model's quiet day is itself the quiet day. */
export function quietDb(curve: LossCurve, frequencyHz: number): number {
  const position = positionOf(frequencyHz);
  return Math.min(read(curve, QUIET, frequencyHz, position), read(curve, UNDISTURBED, frequencyHz, position));
}

/** Any excess beyond the flare's and the protons' parts is that of an ingested profile. */
export function absorptionAt(curve: LossCurve, frequencyHz: number): ChannelAbsorption {
  const position = positionOf(frequencyHz);
  const undisturbedDb = read(curve, UNDISTURBED, frequencyHz, position);
  const quietDb = Math.min(read(curve, QUIET, frequencyHz, position), undisturbedDb);
  const withFlareDb = Math.max(read(curve, WITH_FLARE, frequencyHz, position), undisturbedDb);
  const absorptionDb = Math.max(read(curve, TOTAL, frequencyHz, position), withFlareDb);
  return {
    frequencyHz,
    absorptionDb,
    excessDb: absorptionDb - quietDb,
    quietDb,
    flareDb: withFlareDb - undisturbedDb,
    protonDb: absorptionDb - withFlareDb,
  };
}

function responseAt(foldsAboveFirst: number): number {
  const position = foldsAboveFirst * ENTRIES_PER_FOLD;
  if (position < 0 || position >= RESPONSES.length - 1) return 0;
  const entry = position | 0;
  return RESPONSES[entry] + (position - entry) * (RESPONSES[entry + 1] - RESPONSES[entry]);
}

const positionOf = (frequencyHz: number): number => (Math.log(frequencyHz) - LOG_LOWEST) / LOG_STEP;

/** A parabola through each three nodes. Neighbouring parabolas share a node, so the curve has no step. */
function read(curve: LossCurve, start: number, frequencyHz: number, position: number): number {
  const first = Math.min(Math.max(position, 0) & ~1, NODES - 3);
  const t = position - first - 1;
  const before = curve[start + first];
  const middle = curve[start + first + 1];
  const after = curve[start + first + 2];
  const shiftedHz = frequencyHz + TYPICAL_GYROFREQUENCY_HZ;
  return (middle + 0.5 * t * (after - before + t * (after - 2 * middle + before))) / (shiftedHz * shiftedHz);
}
