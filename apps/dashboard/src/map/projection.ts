import { greatCircle, type LinkSpec, type Place } from '#physics';
import { geoAzimuthalEquidistant, geoProjection, type GeoProjection, type GeoRawProjection } from 'd3-geo';
import type { LineString } from 'geojson';

/** A part of the world, magnified. */
export interface CloseUp extends Place {
  zoom: number;
}

/** The whole world about a central longitude, a close-up, or one hemisphere from above its pole. */
export type MapView = number | CloseUp | 'north' | 'south';

export type Path = Pick<LinkSpec, 'from' | 'to' | 'longPath'>;

export const ATLANTIC_DEG = 0;
export const PACIFIC_DEG = 180;
const PATH_POINTS = 33;
/** The coastlines are too coarse for more. */
const MOST_ZOOM = 6;
/** How much of a close-up's width or height its path may take. */
const CLOSE_UP_FILL = 0.7;

export const isPolar = (view: MapView): view is 'north' | 'south' => typeof view === 'string';

const wrapped = (lonDeg: number): number => ((lonDeg + 540) % 360) - 180;

export const lonLat = (place: Place): [number, number] => [place.lonDeg, place.latDeg];

/** The equirectangular projection, made taller by a factor. */
function plateCarree(stretch: number): GeoRawProjection {
  const project = (lonRad: number, latRad: number): [number, number] => [lonRad, latRad * stretch];
  return Object.assign(project, { invert: (x: number, y: number): [number, number] => [x, y / stretch] });
}

/** Fills the box, which must be a square for a polar view. */
export function projectionOf(view: MapView, widthPx: number, heightPx: number): GeoProjection {
  if (isPolar(view)) {
    return geoAzimuthalEquidistant()
      .rotate([0, view === 'north' ? -90 : 90])
      .clipAngle(90)
      .scale(widthPx / Math.PI)
      .translate([widthPx / 2, widthPx / 2]);
  }
  const { lonDeg, latDeg, zoom } = typeof view === 'number' ? { lonDeg: view, latDeg: 0, zoom: 1 } : view;
  return geoProjection(plateCarree((2 * heightPx) / widthPx))
    .rotate([-lonDeg, 0])
    .center([0, latDeg])
    .scale((zoom * widthPx) / (2 * Math.PI))
    .translate([widthPx / 2, heightPx / 2]);
}

export function isVisible(view: MapView, place: Place): boolean {
  return !isPolar(view) || (view === 'north' ? place.latDeg >= 0 : place.latDeg <= 0);
}

/** The points between the ends are what makes a long path go the long way round. */
export function pathLine({ from, to, longPath }: Path): LineString {
  const circle = greatCircle(from, to, longPath);
  const along = (_: unknown, index: number): number[] =>
    lonLat(circle.placeAt((circle.distanceKm * index) / (PATH_POINTS - 1)));
  return { type: 'LineString', coordinates: Array.from({ length: PATH_POINTS }, along) };
}

function isCut(line: LineString, centreDeg: number): boolean {
  const xs = line.coordinates.map(([lonDeg]) => wrapped(lonDeg - centreDeg));
  return xs.some((x, index) => index > 0 && Math.abs(x - xs[index - 1]) > 180);
}

/** The first of the central longitudes at which the map's edge cuts the fewest paths. */
export function leastCutting(paths: readonly Path[], centresDeg: readonly number[]): number {
  const lines = paths.map(pathLine);
  const cuts = centresDeg.map((centreDeg) => lines.filter((line) => isCut(line, centreDeg)).length);
  return centresDeg[cuts.indexOf(Math.min(...cuts))];
}

/** Frames a path in one piece. */
export function closeUpOn(path: Path): CloseUp {
  const points = pathLine(path).coordinates;
  const sweptDeg = points.slice(1).reduce((sum, [lonDeg], index) => sum + wrapped(lonDeg - points[index][0]), 0);
  const lats = points.map(([, latDeg]) => latDeg);
  const [southDeg, northDeg] = [Math.min(...lats), Math.max(...lats)];
  const share = Math.max(Math.abs(sweptDeg) / 360, (northDeg - southDeg) / 180);
  const zoom = Math.max(1, Math.min(CLOSE_UP_FILL / share, MOST_ZOOM));
  const furthestDeg = 90 - 90 / zoom;
  const latDeg = Math.max(-furthestDeg, Math.min((southDeg + northDeg) / 2, furthestDeg));
  return { lonDeg: wrapped(points[0][0] + sweptDeg / 2), latDeg, zoom };
}
