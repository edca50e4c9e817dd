/** The world map on a 2° grid, during a flare and a proton event at once. */
import { absorptionMap, conditionsAt, NO_INPUTS, type MapOptions } from '#physics';
import { median } from '../validate/statistics.js';

const TARGET_MS = 500;
const RUNS = 5;

function time(name: string, options: MapOptions): void {
  const timesMs = Array.from({ length: RUNS }, (_, run) => {
    const startMs = performance.now();
    const overrides = { xrayWm2: 2e-4, protonPfu: 1000, kp: 6 };
    absorptionMap(conditionsAt(NO_INPUTS, Date.UTC(2026, 2, 20, 12, run), { overrides }), options);
    return performance.now() - startMs;
  });
  console.log(
    `World map, ${name}: first ${timesMs[0].toFixed(0)} ms, median ${median(timesMs).toFixed(0)} ms (target ${TARGET_MS} ms)`,
  );
}

time('highest affected frequency', {});
time('dB at 7 MHz', { frequencyHz: 7e6 });
