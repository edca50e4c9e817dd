import { greatCircle, type Place } from '#physics';
import type { GeoPath, GeoProjection } from 'd3-geo';
import { memo, type ReactElement } from 'react';
import { isVisible, lonLat, type MapView, type Path, pathLine } from './projection.js';

export interface MapPath {
  id: string;
  name: string;
  path: Path;
  /** `fading` is a link that has lost a channel. */
  look?: 'fading' | 'draft';
}

export interface Crossing {
  place: Place;
  caption?: string;
}

interface Drawing {
  view: MapView;
  draw: GeoPath;
}

interface PathLayerProps extends Drawing {
  paths: readonly MapPath[];
  crossings?: readonly Crossing[];
  showNames?: boolean;
  widthPx: number;
}

const NAME_CHARACTERS = 24;
const CHARACTER_WIDTH_PX = 6.6;
const NAME_HEIGHT_PX = 16;

function pointOf({ view, draw }: Drawing, place: Place): [number, number] | null {
  return isVisible(view, place) ? draw.projection<GeoProjection>()(lonLat(place)) : null;
}

const PathLine = memo(function PathLine(props: Omit<MapPath, 'id' | 'name'> & { draw: GeoPath }): ReactElement {
  const { path, look, draw } = props;
  const line = draw(pathLine(path)) ?? undefined;
  const ends = draw.pointRadius(3.5)({ type: 'MultiPoint', coordinates: [path.from, path.to].map(lonLat) });
  return (
    <g className={`map-path ${look ?? ''}`}>
      <path className="halo" d={line} />
      <path className="line" d={line} />
      <path className="ends" d={ends ?? undefined} />
    </g>
  );
});

interface Name {
  id: string;
  text: string;
  x: number;
  y: number;
  halfWidthPx: number;
}

/** Each name stands by the middle of its path, inside the map. One that would cover an earlier name is left out. */
function placeNames(props: PathLayerProps): Name[] {
  const placed: Name[] = [];
  for (const { id, name, path } of props.paths) {
    const { distanceKm, placeAt } = greatCircle(path.from, path.to, path.longPath);
    const point = pointOf(props, placeAt(distanceKm / 2));
    if (!point || !name) continue;
    const text = name.length > NAME_CHARACTERS ? `${name.slice(0, NAME_CHARACTERS - 1)}…` : name;
    const halfWidthPx = (text.length * CHARACTER_WIDTH_PX) / 2 + 4;
    const x = Math.min(Math.max(point[0], halfWidthPx), props.widthPx - halfWidthPx);
    const y = point[1] < 2 * NAME_HEIGHT_PX ? point[1] + NAME_HEIGHT_PX + 2 : point[1] - 10;
    const covers = (other: Name): boolean =>
      Math.abs(other.x - x) < other.halfWidthPx + halfWidthPx && Math.abs(other.y - y) < NAME_HEIGHT_PX;
    if (!placed.some(covers)) placed.push({ id, text, x, y, halfWidthPx });
  }
  return placed;
}

/** The first path is drawn on top. */
export function PathLayer(props: PathLayerProps): ReactElement {
  const { paths, crossings = [], showNames, draw } = props;
  return (
    <>
      {paths.toReversed().map(({ id, path, look }) => (
        <PathLine key={id} path={path} look={look} draw={draw} />
      ))}
      {crossings.map(({ place, caption }, index) => {
        const point = pointOf(props, place);
        return (
          point && (
            <g key={index} className="map-crossing" transform={`translate(${point.join(' ')})`}>
              <path d="M0-4.5 4.5 0 0 4.5-4.5 0z" />
              {caption && <text y={point[1] < 2 * NAME_HEIGHT_PX ? 19 : -9}>{caption}</text>}
            </g>
          )
        );
      })}
      {showNames &&
        placeNames(props).map(({ id, text, x, y }) => (
          <text key={id} x={x} y={y}>
            {text}
          </text>
        ))}
    </>
  );
}
