import type { AbsorptionMapReply } from '#contract';
import type { Place } from '#physics';
import type { Theme } from '../preferences/preferences.js';

export type Grid = Pick<AbsorptionMapReply, 'values' | 'rows' | 'columns' | 'stepDeg' | 'unit'>;

/** The values at which the colours of a ramp stand, evenly spaced along it. */
export const STOPS = { MHz: [0, 5, 10, 15, 20, 30, 50], dB: [0, 1, 2, 5, 10, 20, 40] };

/** Red, green, blue and alpha. Lightness runs one way along each ramp, so it reads in greyscale too. */
export const RAMPS: Record<Theme, number[][]> = {
  light: [
    [255, 240, 170, 0],
    [255, 228, 140, 130],
    [254, 200, 108, 175],
    [250, 164, 90, 190],
    [240, 126, 82, 196],
    [214, 82, 84, 200],
    [160, 50, 104, 204],
  ],
  dark: [
    [60, 40, 110, 0],
    [72, 44, 120, 130],
    [108, 46, 124, 175],
    [146, 54, 116, 190],
    [182, 66, 100, 196],
    [218, 96, 74, 200],
    [244, 150, 60, 204],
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
