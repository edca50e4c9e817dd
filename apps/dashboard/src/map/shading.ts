import type { AbsorptionMapReply } from '#contract';
import type { Place } from '#physics';
import type { Theme } from '../preferences/preferences.js';

export type Grid = Pick<AbsorptionMapReply, 'values' | 'rows' | 'columns' | 'stepDeg' | 'unit'>;

/** The values at which the colours of a ramp stand, evenly spaced along it. */
export const STOPS = { MHz: [0, 5, 10, 15, 20, 25, 30], dB: [0, 1, 2, 5, 10, 20, 40] };

/** Red, green, blue and alpha. Lightness runs one way along each ramp, so it reads in greyscale too. */
export const RAMPS: Record<Theme, number[][]> = {
  light: [
    [255, 240, 170, 0],
    [255, 226, 138, 150],
    [253, 190, 98, 200],
    [247, 146, 76, 220],
    [228, 100, 74, 228],
    [192, 62, 88, 232],
    [140, 44, 104, 236],
  ],
  dark: [
    [60, 30, 100, 0],
    [76, 36, 112, 150],
    [124, 42, 116, 200],
    [176, 56, 98, 220],
    [218, 88, 68, 228],
    [242, 138, 50, 232],
    [250, 198, 84, 236],
  ],
};

/** Interpolates between the centres of cells, across the date line too. */
export function valueAt(grid: Grid, { latDeg, lonDeg }: Place): number {
  const { values, rows, columns, stepDeg } = grid;
  const y = Math.min(Math.max((90 - latDeg) / stepDeg - 0.5, 0), rows - 1);
  const x = (lonDeg + 180) / stepDeg - 0.5 + columns;
  const [row, column] = [Math.floor(y), Math.floor(x)];
  const along = (start: number): number =>
    values[start + (column % columns)] * (1 - x + column) + values[start + ((column + 1) % columns)] * (x - column);
  return along(row * columns) * (1 - y + row) + along(Math.min(row + 1, rows - 1) * columns) * (y - row);
}

/** Writes a value's colour into the four bytes of a pixel. */
export function shade(
  pixels: Uint8ClampedArray,
  offset: number,
  value: number,
  unit: Grid['unit'],
  theme: Theme,
): void {
  const [stops, ramp] = [STOPS[unit], RAMPS[theme]];
  let upper = 1;
  while (upper < stops.length - 1 && value > stops[upper]) upper++;
  const part = Math.min((value - stops[upper - 1]) / (stops[upper] - stops[upper - 1]), 1);
  for (let byte = 0; byte < 4; byte++) {
    pixels[offset + byte] = ramp[upper - 1][byte] * (1 - part) + ramp[upper][byte] * part;
  }
}
