import type { Site } from './site.js';

export interface QuietCalibration {
  /** Multiplies the quiet day's electron density in the D region. */
  densityScale: number;
}

export const QUIET_CALIBRATION: QuietCalibration = { densityScale: 1.9 };

export const UNCALIBRATED_QUIET: QuietCalibration = { densityScale: 1 };

/** The factor on the quiet density below 92 km. It fades to 1 by 104 km, so the E layer keeps its plasma frequency. */
export function quietDensityScale(_site: Site, calibration: QuietCalibration): number {
  return calibration.densityScale;
}
