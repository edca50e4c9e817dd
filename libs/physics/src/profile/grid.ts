export const BOTTOM_HEIGHT_KM = 20;
export const TOP_HEIGHT_KM = 110;

/** Evenly spaced heights from the bottom of the profile to its top, with what depends on height alone. */
export interface Grid {
  stepKm: number;
  heightsKm: readonly number[];
  /** The effective recombination coefficient (Gledhill 1986). */
  dayRecombinationCm3S: readonly number[];
  nightRecombinationCm3S: readonly number[];
  /** Recombination with molecular ions alone, which the two above never fall below. */
  leastRecombinationCm3S: readonly number[];
}

function gridOf(stepKm: number): Grid {
  const length = (TOP_HEIGHT_KM - BOTTOM_HEIGHT_KM) / stepKm + 1;
  const heightsKm = Array.from({ length }, (_, level) => BOTTOM_HEIGHT_KM + level * stepKm);
  return {
    stepKm,
    heightsKm,
    dayRecombinationCm3S: heightsKm.map((heightKm) => 0.501 * Math.exp(-0.165 * heightKm)),
    nightRecombinationCm3S: heightsKm.map((heightKm) => 652 * Math.exp(-0.234 * heightKm)),
    leastRecombinationCm3S: heightsKm.map((heightKm) => 4.3e-6 * Math.exp(-0.0242 * heightKm)),
  };
}

/** For the profiles that are drawn, exported and blended with measurements. */
export const FINE_GRID = gridOf(1);

/** For the model's own absorption. Its profiles are smooth, so this gives the fine grid's integral to within 1 %. */
export const FAST_GRID = gridOf(3);
