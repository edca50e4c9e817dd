import { geomagneticAt } from '../atmosphere/geomagnetic.js';
import { RAD_PER_DEG } from '../geometry/great-circle.js';
import { requireOnEarth } from '../geometry/place.js';
import type { Place } from '../geometry/types.js';
import { fluxAbovePfu } from '../inputs/protons.js';
import type { Conditions } from '../inputs/types.js';
import { cutoffEnergyMev } from '../profile/proton-event.js';
import { daylightShare } from '../sun/daylight.js';
import { zenithAngleDeg } from '../sun/position.js';

// NOAA's D-Region Absorption Prediction, for comparison only. No figure of the model's own comes from this file.

const FREQUENCY_EXPONENT = 1.5;
const RIOMETER_HZ = 30e6;
/** In place of NOAA's cutoff table: its grids match the model's cutoff moved this far towards the pole. */
const CUTOFF_OFFSET_DEG = 1.3;

/** NOAA's figure for one place. */
export interface Drap {
  /** The frequency that loses 1 dB going straight up and down. */
  highestAffectedHz: number;
}

/** NOAA's formulas for X-rays and protons together, from the flux as observed, with no lag. */
export function drapAt(place: Place, conditions: Conditions): Drap {
  requireOnEarth(place);
  const zenithDeg = zenithAngleDeg(place, conditions.sun);
  const overheadHz = Math.max(0, 1e6 * (10 * Math.log10(conditions.inputs.xray.value) + 65));
  const xrayHz = overheadHz * Math.max(0, Math.cos(zenithDeg * RAD_PER_DEG)) ** 0.75;
  const twoWayDb = (xrayHz / RIOMETER_HZ) ** FREQUENCY_EXPONENT + 2 * protonRiometerDb(place, zenithDeg, conditions);
  return { highestAffectedHz: RIOMETER_HZ * twoWayDb ** (1 / FREQUENCY_EXPONENT) };
}

/** Vertical and one-way, like a column of the model. */
export function drapAbsorptionDb({ highestAffectedHz }: Drap, frequencyHz: number): number {
  return (highestAffectedHz / frequencyHz) ** FREQUENCY_EXPONENT / 2;
}

function protonRiometerDb(place: Place, zenithDeg: number, { protons, kp }: Conditions): number {
  if (protons.length === 0) return 0;
  const cutoffMev = cutoffEnergyMev(Math.max(0, Math.abs(geomagneticAt(place).cgmLatDeg) - CUTOFF_OFFSET_DEG), kp);
  const dayDb = 0.115 * Math.sqrt(fluxAbovePfu(protons, Math.max(5.2, cutoffMev)));
  const nightDb = 0.02 * Math.sqrt(fluxAbovePfu(protons, Math.max(2.2, cutoffMev)));
  const day = daylightShare(zenithDeg);
  return day * dayDb + (1 - day) * nightDb;
}
