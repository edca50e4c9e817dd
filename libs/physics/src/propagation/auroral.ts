import type { Column } from '../absorption/column.js';
import { clamp } from '../geometry/range.js';
import type { Place } from '../geometry/types.js';
import { AURORAL_MAP_FROM_DEG } from './maps/axes.js';
import { evaluateMap } from './maps/harmonics.js';
import { localHour, yearFraction } from './maps/local-time.js';
import { AURORAL_LOSS } from './maps/maps.generated.js';

/** The map has a value for short hops and one for long ones. It goes from the first to the second over this range. */
const SHORT_HOP_KM = 2000;
const LONG_HOP_KM = 3000;
/** The map's ripple is faded out over this band at its edge, where the true loss is nil. */
const EDGE_DEG = 7;

/** The long-term average auroral loss, in dB, of a path whose crossings are all like this one. */
export function averageAuroralLossDb(place: Place, { site }: Column, hopKm: number, atMs: number): number {
  const polewardDeg = Math.abs(site.field.cgmLatDeg) - AURORAL_MAP_FROM_DEG;
  if (polewardDeg <= 0) return 0;
  const axisDeg = (180 * polewardDeg) / (90 - AURORAL_MAP_FROM_DEG) - 90;
  const season = yearFraction(atMs) + (site.field.cgmLatDeg < 0 ? 0.5 : 0);
  const [shortHopDb, longHopDb] = evaluateMap(AURORAL_LOSS, axisDeg, 0, localHour(place, atMs), season);
  const lossDb =
    shortHopDb + (longHopDb - shortHopDb) * clamp((hopKm - SHORT_HOP_KM) / (LONG_HOP_KM - SHORT_HOP_KM), 0, 1);
  return Math.max(lossDb, 0) * Math.min(polewardDeg / EDGE_DEG, 1);
}
