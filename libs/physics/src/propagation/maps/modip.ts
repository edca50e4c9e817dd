import { RAD_PER_DEG } from '../../geometry/great-circle.js';
import { clamp } from '../../geometry/range.js';

/** Rawer's modified dip: the latitude that orders the F2 layer, magnetic near the equator and geographic at the poles. */
export function modipDeg(sinDipLatitude: number, latDeg: number): number {
  const sine = clamp(sinDipLatitude, -1, 1);
  const dipRad = Math.atan2(2 * sine, Math.sqrt(1 - sine ** 2));
  return Math.atan2(dipRad, Math.sqrt(Math.cos(latDeg * RAD_PER_DEG))) / RAD_PER_DEG;
}
