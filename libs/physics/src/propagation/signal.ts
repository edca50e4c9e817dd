import { absorptionAt } from '../absorption/loss-curve.js';
import { EARTH_RADIUS_KM } from '../geometry/great-circle.js';
import type { BudgetCalibration } from './budget-calibration.js';
import type { CrossedRay } from './crossings.js';
import { fromDb, powerSumDb, toDb } from './decibels.js';
import type { ChannelAbsorption } from './types.js';

/** All that the signal at any frequency depends on, for one path at one time. */
export interface Circuit {
  rays: CrossedRay[];
  mufMhz: number;
}

/** One ray's losses at one frequency. */
export interface RayLosses {
  crossed: CrossedRay;
  absorption: ChannelAbsorption;
  spreadingDb: number;
  groundDb: number;
  auroralDb: number;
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

const GROUND_REFLECTION_DB = 2;

export function signalAt(circuit: Circuit, frequencyHz: number, calibration: BudgetCalibration): Signal {
  const mhz = frequencyHz / 1e6;
  const aboveMufDb = (mufMhz: number): number =>
    calibration.aboveMufDb * ((Math.max(mhz / mufMhz - 0.9, 0) + 0.01) ** 0.7 - 0.01 ** 0.7);
  const pathDb = aboveMufDb(circuit.mufMhz);
  const floorDb = Math.max(calibration.scatterLossDb + calibration.scatterDbPerDecade * Math.log10(mhz / 10), 20);
  const scatterGainDb = pathDb - pathDb / Math.sqrt(Math.sqrt(1 + (pathDb / floorDb) ** 4));

  const rays = circuit.rays.map((crossed): RayLosses => {
    const { ray } = crossed;
    const angle = (ray.hops * ray.hopKm) / EARTH_RADIUS_KM;
    const focusDb = ray.kind === 'long' ? Math.min(toDb(angle / Math.abs(Math.sin(angle))), 15) : 0;
    const spreadingDb = 32.45 + 2 * toDb(mhz * ray.slantKm) - focusDb;
    const groundDb = ray.kind === 'long' ? 0 : GROUND_REFLECTION_DB * (ray.hops - 1);
    const aboveDb = aboveMufDb(ray.mufMhz) - scatterGainDb;
    const screeningDb = 200 * Math.max(ray.screenedBelowMhz / mhz - 1, 0);
    const otherDb =
      calibration.otherLossDb +
      (ray.kind === 'long' ? calibration.longPathLossDb : 0) +
      screeningDb -
      toDb(ray.presence);
    return {
      crossed,
      absorption: absorptionAt(crossed.loss, frequencyHz),
      spreadingDb,
      groundDb,
      auroralDb: crossed.auroralLossDb,
      aboveMufDb: aboveDb,
      clearDb: spreadingDb + groundDb + crossed.auroralLossDb + aboveDb + otherDb,
    };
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
