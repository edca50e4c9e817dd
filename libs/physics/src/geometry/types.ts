/** A point on a sphere of radius 6,371 km. North and east are positive. */
export interface Place {
  latDeg: number;
  lonDeg: number;
}

/** The path between two places, one way round the Earth. */
export interface GreatCircle {
  distanceKm: number;
  /** At the start, clockwise from true north. */
  bearingDeg: number;
  /** Every direction leads to the far end, so this path is one of many. */
  ambiguous: boolean;
  /** The place at a distance from the start. */
  placeAt(distanceKm: number): Place;
}
