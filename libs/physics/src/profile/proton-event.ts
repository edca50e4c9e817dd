import { protonEnergyMev, protonRangeGcm2 } from '../atmosphere/stopping.js';
import { RAD_PER_DEG } from '../geometry/great-circle.js';
import { fluxAbovePfu } from '../inputs/protons.js';
import type { Conditions } from '../inputs/types.js';
import { DEPTHS_GCM2, LOG_DEPTH_STEP, logEdges, type Deposition } from './depth.js';

const PROTON_MASS_MEV = 938.272;
const LOWEST_MEV = 1;
const HIGHEST_MEV = 500;
const BINS = 48;
const EDGES_MEV = logEdges(LOWEST_MEV, HIGHEST_MEV, BINS);
const DIRECTIONS = 12;

/** For each edge of the energy bins: the deposition by all protons above that energy. */
export type ProtonDepositions = readonly Deposition[];

let perPfu: Deposition[] | undefined;

/** Null outside a proton event. */
export function protonDepositions({ protons }: Conditions): ProtonDepositions | null {
  if (protons.length === 0) return null;
  // This takes some milliseconds, which a process that never sees an event need not spend.
  perPfu ??= EDGES_MEV.slice(1).map((upperMev, bin) => depositionPerPfu(Math.sqrt(upperMev * EDGES_MEV[bin])));

  const abovePfu = EDGES_MEV.map((energyMev) => fluxAbovePfu(protons, energyMev));
  const depositions: Deposition[] = [DEPTHS_GCM2.map(() => 0)];
  for (let bin = BINS - 1; bin >= 0; bin--) {
    const pfu = abovePfu[bin] - abovePfu[bin + 1];
    const higher = depositions[0];
    depositions.unshift(perPfu[bin].map((value, depth) => higher[depth] + pfu * value));
  }
  return depositions;
}

/** The deposition by the protons that pass a cutoff, or null where none does. */
export function depositionAbove(depositions: ProtonDepositions, cutoffMev: number): Deposition | null {
  if (cutoffMev >= HIGHEST_MEV) return null;
  if (cutoffMev <= LOWEST_MEV) return depositions[0];
  const position = (BINS * Math.log(cutoffMev / LOWEST_MEV)) / Math.log(HIGHEST_MEV / LOWEST_MEV);
  const bin = Math.floor(position);
  return depositions[bin].map((value, depth) => value + (position - bin) * (depositions[bin + 1][depth] - value));
}

/**
 * The lowest energy with which a proton reaches a geomagnetic latitude: Størmer's law, moved towards the equator with
 * Kp so that it meets the satellite measurements of Neal et al. (2013).
 */
export function cutoffEnergyMev(cgmLatDeg: number, kp: number): number {
  const shiftDeg = 6.4 + 0.382 * kp + 0.058 * kp * kp;
  const cosine = Math.cos(Math.min(90, Math.abs(cgmLatDeg) + shiftDeg) * RAD_PER_DEG);
  const rigidityMv = 14_500 * (cosine * cosine) * (cosine * cosine);
  return Math.sqrt(PROTON_MASS_MEV * PROTON_MASS_MEV + rigidityMv * rigidityMv) - PROTON_MASS_MEV;
}

/** Each entry is the energy flux that enters its slab less the flux that leaves, so energy is conserved. */
function depositionPerPfu(energyMev: number): Deposition {
  const rangeGcm2 = protonRangeGcm2(energyMev);
  const halfStep = Math.exp(LOG_DEPTH_STEP / 2);
  return DEPTHS_GCM2.map(
    (depth) => (energyFluxEv(rangeGcm2, depth / halfStep) - energyFluxEv(rangeGcm2, depth * halfStep)) / LOG_DEPTH_STEP,
  );
}

/** The energy that 1 pfu of one range, arriving from all directions, still carries down through a depth. */
function energyFluxEv(rangeGcm2: number, depthGcm2: number): number {
  const flattestCosine = depthGcm2 / rangeGcm2;
  if (flattestCosine >= 1) return 0;
  let sumMev = 0;
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    // Directions crowd towards the flattest one that gets through, where the energy left changes fastest.
    const root = (direction + 0.5) / DIRECTIONS;
    const cosine = flattestCosine + (1 - flattestCosine) * root * root;
    sumMev += 2 * root * cosine * protonEnergyMev(rangeGcm2 - depthGcm2 / cosine);
  }
  return (2 * Math.PI * 1e6 * sumMev * (1 - flattestCosine)) / DIRECTIONS;
}
