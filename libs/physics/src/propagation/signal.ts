import type { BudgetCalibration } from './budget-calibration.js';
import type { CrossedRay } from './crossings.js';
import { fromDb, powerSumDb, toDb } from './decibels.js';
import {
  aboveMufLossDb,
  groundLossDb,
  limitedAboveMufDb,
  otherLossDb,
  screeningLossDb,
  spreadingLossAt1MhzDb,
} from './ray-losses.js';
import { refractedAbsorption } from './refraction.js';
import type { ChannelAbsorption } from './types.js';

/** All that the signal at any frequency depends on, for one path at one time. */
export interface Circuit {
  distanceKm: number;
  mufMhz: number;
  rays: CrossedRay[];
  calibration: BudgetCalibration;
}

/** One ray's losses at one frequency. */
export interface RayLosses {
  crossed: CrossedRay;
  absorption: ChannelAbsorption;
  spreadingDb: number;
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

export function signalAt(circuit: Circuit, frequencyHz: number): Signal {
  const { calibration } = circuit;
  const mhz = frequencyHz / 1e6;
  const frequencyDb = 2 * toDb(mhz);
  // Scatter belongs to the path, so it lifts all rays alike and leaves their order as it is.
  const pathDb = aboveMufLossDb(mhz / circuit.mufMhz, calibration);
  const reliefDb = pathDb - limitedAboveMufDb(pathDb, mhz, circuit.distanceKm, calibration);

  const rays = circuit.rays.map((crossed): RayLosses => {
    const { ray, loss, penetrationHz, auroralLossDb } = crossed;
    const spreadingDb = spreadingLossAt1MhzDb(ray) + frequencyDb;
    const aboveMufDb = Math.max(aboveMufLossDb(mhz / ray.mufMhz, calibration) - reliefDb, 0);
    const restDb = groundLossDb(ray) + auroralLossDb + screeningLossDb(ray, mhz) + otherLossDb(ray, calibration);
    const absorption = refractedAbsorption(loss, frequencyHz, penetrationHz);
    return { crossed, absorption, spreadingDb, aboveMufDb, clearDb: spreadingDb + aboveMufDb + restDb };
  });
  const clearLossDb = -powerSumDb(rays, ({ clearDb }) => -clearDb);
  return { rays, clearLossDb, absorption: combinedAbsorption(rays, clearLossDb, frequencyHz) };
}

/**
 * What absorption takes from the sum of the rays. Unlike the figure of whichever ray is strongest, it has no step
 * where one ray overtakes another, and more ionisation never lowers it.
 */
function combinedAbsorption(rays: RayLosses[], clearLossDb: number, frequencyHz: number): ChannelAbsorption {
  const quietLossDb = -powerSumDb(rays, ({ clearDb, absorption }) => -clearDb - absorption.quietDb);
  const lossDb = -powerSumDb(rays, ({ clearDb, absorption }) => -clearDb - absorption.absorptionDb);
  let [flare, proton, all] = [0, 0, 0];
  for (const { clearDb, absorption } of rays) {
    const share = fromDb(quietLossDb - clearDb - absorption.quietDb);
    flare += share * absorption.flareDb;
    proton += share * absorption.protonDb;
    all += share * absorption.excessDb;
  }
  const excessDb = Math.max(lossDb - quietLossDb, 0);
  const quietDb = quietLossDb - clearLossDb;
  const scale = all > 0 ? excessDb / all : 0;
  return {
    frequencyHz,
    absorptionDb: quietDb + excessDb,
    excessDb,
    quietDb,
    flareDb: scale * flare,
    protonDb: scale * proton,
  };
}
