import { conditionsAt, DAY_MS, HOUR_MS } from '#physics';
import { expect, it } from 'vitest';
import { toSeries } from '../inputs/reading/index.js';
import { simulate } from './simulated-sun.js';

const START_MS = Date.UTC(2026, 4, 17, 9, 41);
const series = toSeries(simulate(START_MS, START_MS - 3 * DAY_MS, START_MS + 8 * DAY_MS));

it('opens in an X flare and a proton event, with every input current', () => {
  const { inputs } = conditionsAt(series, START_MS, { simulated: true });
  expect(inputs.xray.value).toBeGreaterThan(1e-4);
  expect(inputs.protons.value).toBeGreaterThan(100);
  expect(Object.values(inputs).map(({ state }) => state)).toEqual(Array(4).fill('simulated'));
});

it('has both an M flare and quiet spells in every twelve hours', () => {
  for (let first = 0; first + 720 <= series.xray.length; first += 720) {
    const fluxes = series.xray.slice(first, first + 720).map(({ longWm2 }) => longWm2);
    expect(Math.max(...fluxes)).toBeGreaterThan(5e-5);
    expect(fluxes.filter((flux) => flux < 3e-6).length).toBeGreaterThan(180);
  }
});

it('gives the same samples however the span is cut', () => {
  const { xray } = simulate(START_MS, START_MS + 1, START_MS + HOUR_MS);
  expect(xray).toEqual(series.xray.filter(({ atMs }) => atMs > START_MS && atMs <= START_MS + HOUR_MS));
});
