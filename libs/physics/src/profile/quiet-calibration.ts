export interface QuietCalibration {
  /** Multiplies the quiet day's electron density in the D region. */
  densityScale: number;
}

export const QUIET_CALIBRATION: QuietCalibration = { densityScale: 1.9 };

export const UNCALIBRATED_QUIET: QuietCalibration = { densityScale: 1 };
