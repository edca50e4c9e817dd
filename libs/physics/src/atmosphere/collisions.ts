import { requireNotNegative, requirePositive } from '../geometry/range.js';

const BOLTZMANN_J_K = 1.380649e-23;

/** Sen-Wyller's collision frequency, that of electrons with energy kT, for each Pa of pressure. */
export const MONOENERGETIC_HZ_PER_PA = 6.4e5;

/** Well above the collision frequency, Appleton-Hartree matches Sen-Wyller with this multiple of its rate. */
export const EFFECTIVE_PER_MONOENERGETIC = 2.5;

export const pressurePa = (neutralDensityM3: number, temperatureK: number): number =>
  neutralDensityM3 * BOLTZMANN_J_K * temperatureK;

/** The effective (Appleton-Hartree) electron-neutral collision frequency that the model uses. */
export function collisionFrequencyAtPressureHz(pressurePa: number): number {
  return EFFECTIVE_PER_MONOENERGETIC * MONOENERGETIC_HZ_PER_PA * pressurePa;
}

/**
 * Kelley's electron-neutral collision frequency, as Smith (2017) uses it: 5.4e-10 n √T with n in cm⁻³. In the D region
 * it is 1.5 to 1.9 times the model's own.
 */
export function electronNeutralCollisionHz(neutralDensityM3: number, temperatureK: number): number {
  requireNotNegative('neutralDensityM3', neutralDensityM3);
  requirePositive('temperatureK', temperatureK);
  return 5.4e-16 * neutralDensityM3 * Math.sqrt(temperatureK);
}

/** The Coulomb collision frequency. Smith prints "ln"; the formula needs log10, and the density in cm⁻³. */
export function electronIonCollisionHz(electronDensityM3: number, temperatureK: number): number {
  requireNotNegative('electronDensityM3', electronDensityM3);
  requirePositive('temperatureK', temperatureK);
  if (electronDensityM3 === 0) return 0;
  const densityCm3 = electronDensityM3 / 1e6;
  return ((34 + 4.18 * Math.log10(temperatureK ** 3 / densityCm3)) * densityCm3) / temperatureK ** 1.5;
}
