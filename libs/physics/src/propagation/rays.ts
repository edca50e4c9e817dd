import { RAD_PER_DEG } from '../geometry/great-circle.js';
import { clamp } from '../geometry/range.js';
import type { GreatCircle } from '../geometry/types.js';
import type { Conditions } from '../inputs/types.js';
import { elevationRad, groundRangeKm, incidenceRad, slantRangeKm } from './hop.js';
import { f2MirrorHeightKm, f2MufMhz, foEMhz, layersAt } from './layers.js';

/** One way across the path: equal hops off one layer. ITU-R P.533 calls it a mode. */
export interface Ray {
  /** `long` is the one F2 ray of the long-path method. */
  kind: 'E' | 'F2' | 'long';
  hops: number;
  hopKm: number;
  elevationRad: number;
  slantKm: number;
  mufMhz: number;
  /** Below this the E layer turns the wave back before it reaches the F2 layer. */
  screenedBelowMhz: number;
  /** From 0 to 1. A ray fades as it sinks to the horizon, so that no figure jumps when it goes. */
  presence: number;
}

export interface Rays {
  rays: Ray[];
  /** The median basic MUF of each layer. That of the E layer is 0 where the path has no E ray. */
  f2MufMhz: number;
  eMufMhz: number;
}

const E_MIRROR_KM = 110;
const CONTROL_MIRROR_KM = 300;
/** The height at which a hop of the longest length leaves the ground at the lowest elevation. */
const LONG_PATH_MIRROR_KM = 430;
const LOWEST_ELEVATION_RAD = 3 * RAD_PER_DEG;
/** Up to here one control point, in the middle, stands for the whole path, and there are E rays. */
const LONGEST_HOP_KM = 4000;
/** Across this range the long-path method takes over. */
const LONG_PATH_FROM_KM = 7000;
const LONG_PATH_FULLY_KM = 9000;
const ORDERS = { E: 2, F2: 3 };
/** The share of a hop over which a ray fades at the lowest elevation. */
const FADE_HOPS = 0.06;

export function traceRays(path: GreatCircle, conditions: Conditions): Rays {
  const long = clamp((path.distanceKm - LONG_PATH_FROM_KM) / (LONG_PATH_FULLY_KM - LONG_PATH_FROM_KM), 0, 1);
  const f2 = long < 1 ? f2Rays(path, conditions) : [];
  const e = path.distanceKm < LONGEST_HOP_KM ? eRays(path, conditions) : [];
  const longRays = long > 0 ? [longPathRay(path, conditions)] : [];
  const weighted = (rays: Ray[], weight: number): Ray[] =>
    rays.map((ray) => ({ ...ray, presence: ray.presence * weight }));
  return {
    rays: [...weighted(f2, 1 - long), ...e, ...weighted(longRays, long)],
    f2MufMhz: basicMufMhz(long < 1 ? f2 : longRays),
    eMufMhz: basicMufMhz(e),
  };
}

/** That of the ray with the fewest hops, and of the next as that one fades. */
function basicMufMhz([first, second]: Ray[]): number {
  if (!first) return 0;
  return second ? first.presence * first.mufMhz + (1 - first.presence) * second.mufMhz : first.mufMhz;
}

function longestHopKm(mirrorKm: number): number {
  return Math.min(2 * groundRangeKm(LOWEST_ELEVATION_RAD, mirrorKm), LONGEST_HOP_KM);
}

/** The lowest `count` numbers of hops that span the path. As the lowest fades out, one more fades in at the top. */
function orders(distanceKm: number, mirrorKm: number, count: number): { hops: number; presence: number }[] {
  const needed = Math.max(distanceKm / longestHopKm(mirrorKm), 0.5);
  const fewest = Math.floor(needed - FADE_HOPS / 2) + 1;
  const presence = Math.min((fewest - needed) / FADE_HOPS + 0.5, 1);
  const found = [{ hops: fewest, presence }];
  for (let more = 1; more < count; more++) found.push({ hops: fewest + more, presence: 1 });
  if (presence < 1) found.push({ hops: fewest + count, presence: 1 - presence });
  return found;
}

function eRays(path: GreatCircle, conditions: Conditions): Ray[] {
  const foE = Math.min(...endFoEsMhz(path, conditions));
  return orders(path.distanceKm, E_MIRROR_KM, ORDERS.E).map(({ hops, presence }) => {
    const shape = shapeOf(path, hops, E_MIRROR_KM);
    return { kind: 'E', ...shape, mufMhz: eLayerMufMhz(foE, shape.elevationRad), screenedBelowMhz: 0, presence };
  });
}

function f2Rays(path: GreatCircle, conditions: Conditions): Ray[] {
  const middle = layersAt(path.placeAt(path.distanceKm / 2), conditions);
  const mirrorKm = f2MirrorHeightKm(middle);
  const isShort = path.distanceKm < LONGEST_HOP_KM;
  const foE = isShort ? Math.max(...endFoEsMhz(path, conditions)) : 0;
  return orders(path.distanceKm, mirrorKm, ORDERS.F2).map(({ hops, presence }) => {
    const shape = shapeOf(path, hops, mirrorKm);
    const mufMhz = isShort ? f2MufMhz(middle, shape.hopKm) : weakerEndMufMhz(path, shape.hopKm, conditions);
    return { kind: 'F2', ...shape, mufMhz, screenedBelowMhz: 1.05 * eLayerMufMhz(foE, shape.elevationRad), presence };
  });
}

/** The MUF is that of P.533's long-path control points, half a hop from each end. The layer between is taken to hold. */
function longPathRay(path: GreatCircle, conditions: Conditions): Ray {
  const hops = Math.ceil(path.distanceKm / LONGEST_HOP_KM);
  const isTooLow = path.distanceKm / hops > longestHopKm(CONTROL_MIRROR_KM);
  const controlHopKm = path.distanceKm / (isTooLow ? hops + 1 : hops);
  const mufMhz = weakerEndMufMhz(path, controlHopKm, conditions);
  return { kind: 'long', ...shapeOf(path, hops, LONG_PATH_MIRROR_KM), mufMhz, screenedBelowMhz: 0, presence: 1 };
}

function shapeOf(
  { distanceKm }: GreatCircle,
  hops: number,
  mirrorKm: number,
): Pick<Ray, 'hops' | 'hopKm' | 'elevationRad' | 'slantKm'> {
  const hopKm = distanceKm / hops;
  return { hops, hopKm, elevationRad: elevationRad(hopKm, mirrorKm), slantKm: hops * slantRangeKm(hopKm, mirrorKm) };
}

function eLayerMufMhz(foE: number, elevation: number): number {
  return foE / Math.cos(incidenceRad(elevation, E_MIRROR_KM));
}

/** 1,000 km in from each end, or in the middle of a shorter path. */
function endFoEsMhz(path: GreatCircle, conditions: Conditions): number[] {
  const inKm = Math.min(1000, path.distanceKm / 2);
  return [inKm, path.distanceKm - inKm].map((km) => foEMhz(path.placeAt(km), conditions));
}

/** The lower of the MUFs at the first and the last reflection. */
function weakerEndMufMhz(path: GreatCircle, hopKm: number, conditions: Conditions): number {
  const mufAt = (km: number): number => f2MufMhz(layersAt(path.placeAt(km), conditions), hopKm);
  return Math.min(mufAt(hopKm / 2), mufAt(path.distanceKm - hopKm / 2));
}
