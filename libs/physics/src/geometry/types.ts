/** A point on a sphere of radius 6,371 km. North and east are positive. */
export interface Place {
  latDeg: number;
  lonDeg: number;
}
