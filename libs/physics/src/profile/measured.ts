import { collisionFrequencyAtPressureHz, pressurePa } from '../atmosphere/collisions.js';
import { requireInRange, type Range } from '../geometry/range.js';
import type { MeasuredProfile } from './types.js';

/** What a measured profile may hold. They are wide, and catch a wrong unit more than an odd ionosphere. */
export const PROFILE_LIMITS = {
  heightsKm: { min: 0, max: 2000 },
  electronDensityM3: { min: 0, max: 1e14 },
  collisionFrequencyHz: { min: 0, max: 1e13 },
  neutralDensityM3: { min: 0, max: 1e26 },
  temperatureK: { min: 50, max: 5000 },
} as const satisfies Record<keyof MeasuredProfile, Range>;

/** Throws a RangeError that names the first thing wrong with a profile. */
export function requireValidProfile(profile: MeasuredProfile): void {
  const { heightsKm } = profile;
  if (heightsKm.length < 2) throw new RangeError(`A profile needs at least 2 heights, not ${heightsKm.length}.`);
  for (const name of Object.keys(PROFILE_LIMITS) as (keyof MeasuredProfile)[]) {
    const values = profile[name];
    if (!values) continue;
    if (values.length !== heightsKm.length) {
      throw new RangeError(
        `${name} must have one value for each of the ${heightsKm.length} heights, not ${values.length}.`,
      );
    }
    for (const value of values) requireInRange(name, value, PROFILE_LIMITS[name]);
  }
  const level = heightsKm.findIndex((heightKm, index) => index > 0 && heightKm <= heightsKm[index - 1]);
  if (level > 0) throw new RangeError(`heightsKm must rise, but ${heightsKm[level]} follows ${heightsKm[level - 1]}.`);
}

/** The effective collision frequency that a profile itself gives, directly or through its air's pressure. */
export function ownCollisionsHz(profile: MeasuredProfile): readonly number[] | undefined {
  const { collisionFrequencyHz, neutralDensityM3, temperatureK } = profile;
  if (collisionFrequencyHz || !neutralDensityM3 || !temperatureK) return collisionFrequencyHz;
  return neutralDensityM3.map((density, level) =>
    collisionFrequencyAtPressureHz(pressurePa(density, temperatureK[level])),
  );
}

/** The value at a height within the profile. It changes exponentially between heights, or linearly next to a zero. */
export function interpolateAt(heightsKm: readonly number[], values: readonly number[], heightKm: number): number {
  let below = 0;
  let above = heightsKm.length - 1;
  while (above - below > 1) {
    const middle = (below + above) >>> 1;
    if (heightsKm[middle] <= heightKm) below = middle;
    else above = middle;
  }
  const share = (heightKm - heightsKm[below]) / (heightsKm[above] - heightsKm[below]);
  if (values[below] > 0 && values[above] > 0) return values[below] * (values[above] / values[below]) ** share;
  return values[below] + share * (values[above] - values[below]);
}
