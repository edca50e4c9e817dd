import type { Place } from '../geometry/types.js';
import type { Calibration } from '../profile/calibration.js';

export type InputId = 'xray' | 'protons' | 'kp' | 'f107';

/** One minute of GOES X-ray flux, on the GOES-R scale. A gap has no sample. */
export interface XraySample {
  atMs: number;
  /** 0.1 to 0.8 nm. */
  longWm2: number;
  /** 0.05 to 0.4 nm, or null where that band is missing. */
  shortWm2: number | null;
}

export interface ProtonSample {
  atMs: number;
  /** Integral flux above each energy, lowest energy first. */
  spectrum: { energyMev: number; pfu: number }[];
}

export interface KpSample {
  /** The start of the three-hour interval, or the minute of a running estimate. */
  atMs: number;
  kp: number;
}

export interface F107Sample {
  atMs: number;
  f107: number;
}

/** Observations, oldest first, with one sample for each time. */
export interface InputSeries {
  xray: readonly XraySample[];
  protons: readonly ProtonSample[];
  kp: readonly KpSample[];
  f107: readonly F107Sample[];
}

/** `assumed` is a default or a value that the caller set. It is never a reading. */
export type InputState = 'live' | 'stale' | 'assumed' | 'simulated';

export interface InputUsed {
  state: InputState;
  /** Of the newest sample; null where there is none. */
  observedAt: string | null;
  /** What the model used: W/m² in the long band, pfu above 10 MeV, Kp, or solar flux units. */
  value: number;
}

export type InputsUsed = Record<InputId, InputUsed>;

export interface ConditionOptions {
  /**
   * Steady values that replace the series. `f107` stands for the smoothed value too. `protonPfu` is the flux above
   * 10 MeV of an E⁻² spectrum.
   */
  overrides?: { f107?: number; kp?: number; xrayWm2?: number; protonPfu?: number };
  /** Labels the samples and the overrides as simulated. */
  simulated?: boolean;
  /** Other values for the model's calibration, for fitting and for comparison. */
  calibration?: Partial<Calibration>;
}

/** The Sun and the space weather at one time, shared by every place and link. It is plain data, never changed. */
export interface Conditions {
  atMs: number;
  inputs: InputsUsed;
  /** The subsolar point. */
  sun: Place;
  /** The day's value, without radio bursts. */
  f107: number;
  /** The mean over the last three solar rotations, or as much of them as is known. */
  smoothedF107: number;
  kp: number;
  /** The flux that the D region has caught up with, background included. Zero where there is no live reading. */
  xray: { longWm2: number; shortWm2: number };
  /** Integral flux above the detectors' background, lowest energy first. Empty outside a proton event. */
  protons: ProtonSample['spectrum'];
  calibration: Calibration;
}
