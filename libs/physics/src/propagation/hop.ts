import { EARTH_RADIUS_KM } from '../geometry/great-circle.js';

// The geometry of one hop off a mirror at a fixed height, on a spherical Earth.

export function elevationRad(hopKm: number, mirrorKm: number): number {
  const halfRad = hopKm / (2 * EARTH_RADIUS_KM);
  return Math.atan2(Math.cos(halfRad) - EARTH_RADIUS_KM / (EARTH_RADIUS_KM + mirrorKm), Math.sin(halfRad));
}

/** The angle between a ray and the vertical where it passes a height. */
function incidenceRad(elevation: number, heightKm: number): number {
  return Math.asin((EARTH_RADIUS_KM * Math.cos(elevation)) / (EARTH_RADIUS_KM + heightKm));
}

/** How far along the ground a ray has gone when it reaches a height. */
export function groundRangeKm(elevation: number, heightKm: number): number {
  return EARTH_RADIUS_KM * (Math.PI / 2 - elevation - incidenceRad(elevation, heightKm));
}

/** Up to the mirror and down again. */
export function slantRangeKm(hopKm: number, mirrorKm: number): number {
  const halfRad = hopKm / (2 * EARTH_RADIUS_KM);
  const mirrorRadiusKm = EARTH_RADIUS_KM + mirrorKm;
  return 2 * Math.hypot(mirrorRadiusKm * Math.sin(halfRad), mirrorRadiusKm * Math.cos(halfRad) - EARTH_RADIUS_KM);
}

/** How much longer a ray's path through a thin shell is than the shell's thickness. */
export function obliquity(elevation: number, heightKm: number): number {
  return 1 / Math.sqrt(1 - ((EARTH_RADIUS_KM * Math.cos(elevation)) / (EARTH_RADIUS_KM + heightKm)) ** 2);
}
