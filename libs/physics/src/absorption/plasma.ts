// The cold-plasma relations behind HF absorption, as Smith (2017) sets them out, in SI units and with losses positive.

import { requireInRange, requireNotNegative, requirePositive } from '../geometry/range.js';

const CHARGE_C = 1.602176634e-19;
const ELECTRON_MASS_KG = 9.1093837015e-31;
const PERMITTIVITY_F_M = 8.8541878128e-12;
const LIGHT_SPEED_M_S = 299_792_458;

/** At 0° the flat Earth's path has no end. */
export const ELEVATION_LIMITS_DEG = { min: 0.1, max: 90 } as const;

export const DB_PER_NEPER = 20 / Math.LN10;

/** e² / (2 ε₀ m c) = 5.308e-6 m²/s. Smith rounds it to 5.29e-6. */
export const ABSORPTION_CONSTANT = CHARGE_C ** 2 / (2 * PERMITTIVITY_F_M * ELECTRON_MASS_KG * LIGHT_SPEED_M_S);

/** The highest frequency that this density turns back at vertical incidence. */
export function plasmaFrequencyHz(electronDensityM3: number): number {
  requireNotNegative('electronDensityM3', electronDensityM3);
  return Math.sqrt((electronDensityM3 * CHARGE_C * CHARGE_C) / (PERMITTIVITY_F_M * ELECTRON_MASS_KG)) / (2 * Math.PI);
}

/** Without collisions or a magnetic field. It is 0 at and beyond the point of reflection. */
export function refractiveIndex(electronDensityM3: number, frequencyHz: number): number {
  requirePositive('frequencyHz', frequencyHz);
  return Math.sqrt(Math.max(0, 1 - (plasmaFrequencyHz(electronDensityM3) / frequencyHz) ** 2));
}

/** Whether the wave's angular frequency is well above the collision frequency, near it, or well below it. */
export type FrequencyRegime = 'high' | 'intermediate' | 'low';

/** Beyond this ratio, dropping the smaller term of ω² + ν² costs under 1 %. */
const REGIME_RATIO = 10;

/** Which limit of the absorption coefficient holds to 1 %, or `intermediate` where neither does. */
export function frequencyRegime(collisionFrequencyHz: number, frequencyHz: number): FrequencyRegime {
  requireNotNegative('collisionFrequencyHz', collisionFrequencyHz);
  requirePositive('frequencyHz', frequencyHz);
  const ratio = (2 * Math.PI * frequencyHz) / collisionFrequencyHz;
  if (ratio >= REGIME_RATIO) return 'high';
  return ratio <= 1 / REGIME_RATIO ? 'low' : 'intermediate';
}

/** The forms that Smith gives the absorption coefficient. */
export interface CoefficientOptions {
  /** `high` gives the limit Nν/ω² and `low` the limit N/ν. The default, `intermediate`, holds in all three. */
  regime?: FrequencyRegime;
  /** The default of 1 is non-deviative absorption; a lower index gives the deviative kind. */
  refractiveIndex?: number;
}

/** The absorption coefficient κ = e² / (2 ε₀ m c μ) · Nν / (ω² + ν²), by Appleton and Hartree. */
export function absorptionCoefficientNpPerM(
  electronDensityM3: number,
  collisionFrequencyHz: number,
  frequencyHz: number,
  { regime = 'intermediate', refractiveIndex = 1 }: CoefficientOptions = {},
): number {
  requireNotNegative('electronDensityM3', electronDensityM3);
  if (regime === 'low') requirePositive('collisionFrequencyHz', collisionFrequencyHz);
  else requireNotNegative('collisionFrequencyHz', collisionFrequencyHz);
  requirePositive('frequencyHz', frequencyHz);
  requirePositive('refractiveIndex', refractiveIndex);
  const waveTerm = regime === 'low' ? 0 : (2 * Math.PI * frequencyHz) ** 2;
  const collisionTerm = regime === 'high' ? 0 : collisionFrequencyHz ** 2;
  return (
    (ABSORPTION_CONSTANT * electronDensityM3 * collisionFrequencyHz) / (refractiveIndex * (waveTerm + collisionTerm))
  );
}

/**
 * Smith's simplified form, 1.168e-6 ∫Nν dh / (f² sin elevation), for one crossing of a flat ionosphere. With Kelley's
 * collision frequency it becomes 6.3e-22 ∫N n √T dh / (f² sin elevation); his 6.3e-16 needs n in cm⁻³.
 */
export function simplifiedAbsorptionDb(collisionContentM2S: number, frequencyHz: number, elevationDeg = 90): number {
  requireNotNegative('collisionContentM2S', collisionContentM2S);
  requireInRange('elevationDeg', elevationDeg, ELEVATION_LIMITS_DEG);
  const verticalNp = absorptionCoefficientNpPerM(collisionContentM2S, 1, frequencyHz, { regime: 'high' });
  return (DB_PER_NEPER * verticalNp) / Math.sin((elevationDeg * Math.PI) / 180);
}
