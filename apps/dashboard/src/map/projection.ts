import { greatCircle, type LinkSpec, type Place } from '#physics';
import { geoAzimuthalEquidistant, geoEquirectangular, type GeoProjection } from 'd3-geo';
import type { LineString } from 'geojson';

/** The whole world about a central longitude, or one hemisphere from above its pole. */
export type MapView = number | 'north' | 'south';

export type Path = Pick<LinkSpec, 'from' | 'to' | 'longPath'>;

export const ATLANTIC_DEG = 0;
export const PACIFIC_DEG = 180;
const PATH_POINTS = 33;

export const isPolar = (view: MapView): view is 'north' | 'south' => typeof view !== 'number';

export const lonLat = (place: Place): [number, number] => [place.lonDeg, place.latDeg];

/** Fills a square for a polar view, and otherwise a box twice as wide as it is high. */
export function projectionOf(view: MapView, widthPx: number): GeoProjection {
  if (isPolar(view)) {
    return geoAzimuthalEquidistant()
      .rotate([0, view === 'north' ? -90 : 90])
      .clipAngle(90)
      .scale(widthPx / Math.PI)
      .translate([widthPx / 2, widthPx / 2]);
  }
  return geoEquirectangular()
    .rotate([-view, 0])
    .scale(widthPx / (2 * Math.PI))
    .translate([widthPx / 2, widthPx / 4]);
}

export function isVisible(view: MapView, place: Place): boolean {
  return !isPolar(view) || (view === 'north' ? place.latDeg >= 0 : place.latDeg <= 0);
}

/** The points between the ends are what makes a long path go the long way round. */
export function pathLine({ from, to, longPath }: Path): LineString {
  const { distanceKm, placeAt } = greatCircle(from, to, longPath);
  const along = (_: unknown, index: number): number[] => lonLat(placeAt((distanceKm * index) / (PATH_POINTS - 1)));
  return { type: 'LineString', coordinates: Array.from({ length: PATH_POINTS }, along) };
}

function isCut(line: LineString, centreDeg: number): boolean {
  const xs = line.coordinates.map(([lonDeg]) => (lonDeg - centreDeg + 540) % 360);
  return xs.some((x, index) => index > 0 && Math.abs(x - xs[index - 1]) > 180);
}

/** The first of the central longitudes at which the map's edge cuts the fewest paths. */
export function leastCutting(paths: readonly Path[], centresDeg: readonly number[]): number {
  const lines = paths.map(pathLine);
  const cuts = centresDeg.map((centreDeg) => lines.filter((line) => isCut(line, centreDeg)).length);
  return centresDeg[cuts.indexOf(Math.min(...cuts))];
}

/** The central longitude halfway between a path's western and eastern ends, which keeps it in one piece. */
export function centredOn(path: Path): number {
  const lons = pathLine(path).coordinates.map(([lonDeg]) => lonDeg);
  const sweptDeg = lons.slice(1).reduce((sum, lonDeg, index) => sum + ((lonDeg - lons[index] + 540) % 360) - 180, 0);
  return ((lons[0] + sweptDeg / 2 + 540) % 360) - 180;
}
