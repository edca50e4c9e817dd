import { expect, it } from 'vitest';
import { valueAt } from './shading.js';

const grid = { rows: 2, columns: 4, stepDeg: 90, unit: 'dB' as const, values: [10, 20, 30, 40, 0, 0, 0, 0] };

it('reads a cell at its centre, and holds it up to the pole', () => {
  expect([45, 90].map((latDeg) => valueAt(grid, { latDeg, lonDeg: -45 }))).toEqual([20, 20]);
});

it('has no seam at the date line', () => {
  expect([-180, 180].map((lonDeg) => valueAt(grid, { latDeg: 0, lonDeg }))).toEqual([12.5, 12.5]);
});
