import type { Place } from '../geometry/types.js';

/** Electron density against height at one time. Arrays have one entry for each height, lowest first. */
export interface MeasuredProfile {
  heightsKm: readonly number[];
  electronDensityM3: readonly number[];
  /** The effective (Appleton-Hartree) collision frequency. Without it the model's air is used. */
  collisionFrequencyHz?: readonly number[];
  /** Together, these two stand in for a missing collision frequency. */
  neutralDensityM3?: readonly number[];
  temperatureK?: readonly number[];
}

/** An operator's profile, with where and when it replaces the synthesized one. */
export interface IngestedProfile {
  id: string;
  name: string;
  place: Place;
  radiusKm: number;
  /** Null leaves that end of the period open. */
  validFromMs: number | null;
  validToMs: number | null;
  /** The series stands for every day, by its times of day. */
  repeatDaily: boolean;
  /** Live flare and proton ionisation is added on top. */
  addDisturbances: boolean;
  /** Oldest first. A single entry holds for the whole period. */
  series: readonly (MeasuredProfile & { atMs: number })[];
}
