import { readFileSync } from 'node:fs';
import { RAD_PER_DEG } from '../../libs/physics/src/geometry/great-circle.js';
import type { Place } from '#physics';
import { referencePath } from './folder.js';

interface Season {
  map: number[][][];
  map_linear: number[][];
  freq: number[][];
  spread: number[][][];
}

const SEASONS = ['DJF', 'MAM', 'JJA', 'SON'];
const p372 = JSON.parse(readFileSync(referencePath('propagation/maps/p372_atmospheric.json'), 'utf8')) as Record<
  string,
  Season
>;

/** Highest power first. */
const polynomial = (weights: number[], x: number): number => weights.reduce((sum, weight) => sum * x + weight, 0);

function figureAt1Mhz({ map, map_linear: linear }: Season, block: number, { latDeg, lonDeg }: Place): number {
  const u = (((lonDeg + 360) % 360) * RAD_PER_DEG) / 2;
  const v = (latDeg + 90) * RAD_PER_DEG;
  const alongMeridian = map[block][15].map((_, j) =>
    map[block].reduce((sum, row, k) => sum + row[j] * (k === 15 ? 1 : Math.sin((k + 1) * u)), 0),
  );
  return alongMeridian.reduce(
    (sum, weight, j) => sum + weight * Math.sin((j + 1) * v),
    linear[block][0] + linear[block][1] * v,
  );
}

/** ITU-R P.372 atmospheric noise at one place, in dB above kT0b, by month (0 to 11), local hour and frequency. */
export function atmosphericNoiseAt(place: Place): (month: number, localHour: number, mhz: number) => number {
  const figures = SEASONS.map((name) => p372[name].map.map((_, block) => figureAt1Mhz(p372[name], block, place)));
  const power = (season: number, block: number, mhz: number): number => {
    const row = p372[SEASONS[season]].freq[place.latDeg < 0 ? block + 6 : block];
    const [p, q] = [row.slice(0, 7), row.slice(7)];
    const x = (8 * 2 ** Math.log10(mhz) - 11) / 4;
    const level = figures[season][block] * (2 - polynomial(p, -0.75)) - polynomial(q, -0.75);
    return 10 ** ((level * polynomial(p, x) + polynomial(q, x)) / 10);
  };
  return (month, localHour, mhz) => {
    const season = Math.floor(((month + 1) % 12) / 3);
    const [block, later] = [Math.floor(localHour / 4), (localHour % 4) / 4];
    return 10 * Math.log10((1 - later) * power(season, block, mhz) + later * power(season, (block + 1) % 6, mhz));
  };
}
