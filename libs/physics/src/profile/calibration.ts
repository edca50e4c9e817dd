import { QUIET_CALIBRATION, UNCALIBRATED_QUIET, type QuietCalibration } from './quiet-calibration.js';

/** Every tuned number of the synthesized profile. docs/accuracy.md gives the data that set each. */
export interface Calibration {
  quiet: QuietCalibration;
  /** Long-band flux that the quiet profile already contains, and that therefore adds nothing. */
  backgroundWm2: number;
  /** Multiplies the ionisation by flare X-rays. */
  xrayYield: number;
  /**
   * How far the spectrum's temperature follows the measured ratio of the two bands (1) rather than that of a typical
   * flare of the same size (0).
   */
  hardnessWeight: number;
  /** The time constant with which the D region follows the X-ray flux. */
  lagSeconds: number;
  /** Multiplies the effective recombination coefficient at night. */
  nightRecombinationScale: number;
}

export const CALIBRATION: Calibration = {
  quiet: QUIET_CALIBRATION,
  backgroundWm2: 1e-6,
  xrayYield: 2,
  hardnessWeight: 0.5,
  lagSeconds: 45,
  nightRecombinationScale: 0.5,
};

/** The published coefficients as they stand, with a D region that follows the flux at once. */
export const UNCALIBRATED: Calibration = {
  quiet: UNCALIBRATED_QUIET,
  backgroundWm2: 0,
  xrayYield: 1,
  hardnessWeight: 1,
  lagSeconds: 0,
  nightRecombinationScale: 1,
};
