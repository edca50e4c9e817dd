import type { BudgetCalibration } from './budget-calibration.js';
import type { CrossedRay } from './crossings.js';
import { fromDb, toDb } from './decibels.js';
import {
  aboveMufLossDb,
  eLayerLossDb,
  groundLossDb,
  limitedAboveMufDb,
  otherLossDb,
  screeningLossDb,
  spreadingLossDb,
} from './ray-losses.js';
import { refractedAbsorption } from './refraction.js';
import type { ChannelAbsorption } from './types.js';

/** All that the signal at any frequency depends on, for one path at one time. */
export interface Circuit {
  distanceKm: number;
  mufMhz: number;
  rays: CrossedRay[];
  /** For each ray, the losses that need not be worked out again at each frequency, with spreading at 1 MHz. */
  steadyLossesDb: number[];
  calibration: BudgetCalibration;
}

/** One ray's losses at one frequency. */
export interface RayLosses {
  crossed: CrossedRay;
  absorption: ChannelAbsorption;
  aboveMufDb: number;
  /** Every loss but absorption. */
  clearDb: number;
}

/** The path's loss between isotropic antennas is `clearLossDb` plus the absorption. */
export interface Signal {
  rays: RayLosses[];
  clearLossDb: number;
  absorption: ChannelAbsorption;
}

export function circuitOf(rays: CrossedRay[], mufMhz: number, calibration: BudgetCalibration): Circuit {
  const steadyLossesDb = rays.map((crossed) => {
    const { ray, auroralLossDb } = crossed;
    return spreadingLossDb(ray, 1) + groundLossDb(ray, calibration) + auroralLossDb + otherLossDb(crossed, calibration);
  });
  return { distanceKm: rays[0].ray.hops * rays[0].ray.hopKm, mufMhz, rays, steadyLossesDb, calibration };
}

export function signalAt(circuit: Circuit, frequencyHz: number): Signal {
  const { calibration, steadyLossesDb } = circuit;
  const mhz = frequencyHz / 1e6;
  const frequencyDb = 2 * toDb(mhz);
  // Scatter belongs to the path, so it lifts all rays alike and leaves their order as it is.
  const pathDb = aboveMufLossDb(mhz / circuit.mufMhz, calibration);
  const reliefDb = pathDb - limitedAboveMufDb(pathDb, mhz, circuit.distanceKm, calibration);

  const rays = circuit.rays.map((crossed, index): RayLosses => {
    const aboveMufDb = Math.max(aboveMufLossDb(mhz / crossed.ray.mufMhz, calibration) - reliefDb, 0);
    const eLayerDb = screeningLossDb(crossed.ray, mhz) + eLayerLossDb(crossed, mhz, calibration);
    const clearDb = steadyLossesDb[index] + frequencyDb + aboveMufDb + eLayerDb;
    return {
      crossed,
      absorption: refractedAbsorption(crossed.loss, frequencyHz, crossed),
      aboveMufDb,
      clearDb,
    };
  });
  return sumOf(rays, frequencyHz);
}

/**
 * Adds the rays in power: with no absorption, with the quiet day's, and with all of it. The link's absorption is what
 * it takes from that sum. Unlike the figure of whichever ray is strongest, this has no step where one ray overtakes
 * another, and more ionisation never lowers it.
 */
function sumOf(rays: RayLosses[], frequencyHz: number): Signal {
  // Powers are reckoned from the least loss, since thousands of dB would underflow.
  let leastClearDb = Infinity;
  let leastQuietDb = Infinity;
  let leastDb = Infinity;
  for (const { clearDb, absorption } of rays) {
    leastClearDb = Math.min(leastClearDb, clearDb);
    leastQuietDb = Math.min(leastQuietDb, clearDb + absorption.quietDb);
    leastDb = Math.min(leastDb, clearDb + absorption.absorptionDb);
  }
  const sums = { clear: 0, quiet: 0, now: 0, excess: 0, flare: 0, proton: 0 };
  for (const { clearDb, absorption } of rays) {
    const quietPower = fromDb(leastQuietDb - clearDb - absorption.quietDb);
    sums.clear += fromDb(leastClearDb - clearDb);
    sums.quiet += quietPower;
    sums.now += fromDb(leastDb - clearDb - absorption.absorptionDb);
    sums.excess += quietPower * absorption.excessDb;
    sums.flare += quietPower * absorption.flareDb;
    sums.proton += quietPower * absorption.protonDb;
  }

  const clearLossDb = leastClearDb - toDb(sums.clear);
  const quietDb = leastQuietDb - toDb(sums.quiet) - clearLossDb;
  const excessDb = sums.excess > 0 ? Math.max(leastDb - toDb(sums.now) - clearLossDb - quietDb, 0) : 0;
  const scale = sums.excess > 0 ? excessDb / sums.excess : 0;
  const absorption = {
    frequencyHz,
    absorptionDb: quietDb + excessDb,
    excessDb,
    quietDb,
    flareDb: scale * sums.flare,
    protonDb: scale * sums.proton,
  };
  return { rays, clearLossDb, absorption };
}
