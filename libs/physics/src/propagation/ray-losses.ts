import { EARTH_RADIUS_KM } from '../geometry/great-circle.js';
import type { BudgetCalibration } from './budget-calibration.js';
import { toDb } from './decibels.js';
import type { Ray } from './rays.js';

/** A ray's losses other than absorption, in dB. */

/** Over 1 km at 1 MHz. */
const FREE_SPACE_DB = 32.45;
const MOST_FOCUSING_DB = 15;
const GROUND_REFLECTION_DB = 2;
const GRAZING_SCALE_RAD = 0.15;
/** Steep enough to remove a ray within a few per cent of its screening frequency, but with no step. */
const SCREENING_DB = 200;

/** The median signal starts to fall below the median MUF, since on some days the MUF is lower. */
const ONSET_SHARE_OF_MUF = 0.9;
const ABOVE_MUF_EXPONENT = 0.7;
/** Keeps the slope finite at the onset. */
const ONSET_SOFTNESS = 0.01;
const EASING_FROM_KM = 3000;
const LEAST_SCATTER_LOSS_DB = 15;

/** Free space, less the focusing of a long path's rays as they converge on the antipode. */
export function spreadingLossAt1MhzDb({ kind, hops, hopKm, slantKm }: Ray): number {
  const arcRad = (hops * hopKm) / EARTH_RADIUS_KM;
  const focusingDb = kind === 'long' ? Math.min(toDb(arcRad / Math.abs(Math.sin(arcRad))), MOST_FOCUSING_DB) : 0;
  return FREE_SPACE_DB + 2 * toDb(slantKm) - focusingDb;
}

export function groundLossDb({ kind, hops }: Ray): number {
  return kind === 'long' ? 0 : GROUND_REFLECTION_DB * (hops - 1);
}

export function otherLossDb({ kind, elevationRad, presence }: Ray, calibration: BudgetCalibration): number {
  const commonDb = calibration.otherLossDb - toDb(presence);
  if (kind === 'E') return commonDb + calibration.grazingELossDb * Math.exp(-elevationRad / GRAZING_SCALE_RAD);
  return kind === 'long' ? commonDb + calibration.longPathLossDb : commonDb;
}

export function screeningLossDb({ screenedBelowMhz }: Ray, mhz: number): number {
  return SCREENING_DB * Math.max(screenedBelowMhz / mhz - 1, 0);
}

export function aboveMufLossDb(shareOfMuf: number, calibration: BudgetCalibration): number {
  if (shareOfMuf <= ONSET_SHARE_OF_MUF) return 0;
  const beyond = shareOfMuf - ONSET_SHARE_OF_MUF + ONSET_SOFTNESS;
  return calibration.aboveMufDb * (beyond ** ABOVE_MUF_EXPONENT - ONSET_SOFTNESS ** ABOVE_MUF_EXPONENT);
}

/** What is left of a path's above-MUF loss once scatter, and on a long path detours, have had their say. */
export function limitedAboveMufDb(
  lossDb: number,
  mhz: number,
  distanceKm: number,
  calibration: BudgetCalibration,
): number {
  if (lossDb === 0) return 0;
  const { scatterLossDb, scatterDbPerDecade, aboveMufEasing } = calibration;
  const limitDb = Math.max(scatterLossDb + scatterDbPerDecade * Math.log10(mhz / 10), LEAST_SCATTER_LOSS_DB);
  const limitedDb = lossDb / Math.sqrt(Math.sqrt(1 + (lossDb / limitDb) ** 4));
  return limitedDb * Math.max(distanceKm / EASING_FROM_KM, 1) ** -aboveMufEasing;
}
