import { clamp } from '../geometry/range.js';

// The terms of the quiet day's fit. tools/fit uses the same functions, so a change here needs a new fit.

/** The amplitudes are linear in the zenith angle between these knots, which crowd together at sunset. */
export const ZENITH_KNOTS_DEG = [0, 45, 60, 75, 80, 85, 90, 95, 100, 130];

/** The data end at this latitude; poleward of it the profile stays as it is there. */
export const QUIET_FIT_LIMIT_DEG = 60;

/**
 * Latitude, season and solar activity. The annual terms are odd in latitude, so the south has the north's seasons six
 * months later with no step at the equator.
 */
export function quietTerms(latDeg: number, yearAngleRad: number, f107: number): number[] {
  const lat = clamp(latDeg / QUIET_FIT_LIMIT_DEG, -1, 1);
  const lat2 = lat * lat;
  const cos = Math.cos(yearAngleRad);
  const sin = Math.sin(yearAngleRad);
  const cos2 = cos * cos - sin * sin;
  const activity = Math.log(clamp(f107, 65, 250) / 130);
  // prettier-ignore
  return [
    1, lat2, lat2 * lat2, activity, activity * activity, activity * lat2,
    lat * cos, lat * sin, lat * lat2 * cos, lat * lat2 * sin, cos2, lat2 * cos2,
  ];
}

/** The knot below a zenith angle, and how far the angle lies towards the next. */
export function zenithSegment(zenithDeg: number): { knot: number; share: number } {
  let knot = 0;
  while (knot < ZENITH_KNOTS_DEG.length - 2 && zenithDeg > ZENITH_KNOTS_DEG[knot + 1]) knot++;
  const share = Math.min(
    1,
    (zenithDeg - ZENITH_KNOTS_DEG[knot]) / (ZENITH_KNOTS_DEG[knot + 1] - ZENITH_KNOTS_DEG[knot]),
  );
  // Near the zenith the density follows the angle's cosine, which is flat there.
  return { knot, share: knot === 0 ? share * share : share };
}
