/** The world map on a 2° grid, during a flare and a proton event at once. */
import { absorptionMap, conditionsAt, NO_INPUTS, type MapOptions } from '#physics';
import { median } from '../validate/statistics.js';

const TARGET_MS = 500;
const RUNS = 5;
const OVERRIDES = { xrayWm2: 2e-4, protonPfu: 1000, kp: 6 };

function time(name: string, options: MapOptions): void {
  const runs = Array.from({ length: RUNS }, (_, minute) => {
    const [startMs, startUsage] = [performance.now(), process.cpuUsage()];
    absorptionMap(conditionsAt(NO_INPUTS, Date.UTC(2026, 2, 20, 12, minute), { overrides: OVERRIDES }), options);
    const { user, system } = process.cpuUsage(startUsage);
    return { elapsedMs: performance.now() - startMs, processorMs: (user + system) / 1000 };
  });
  const [elapsed, processor] = (['elapsedMs', 'processorMs'] as const).map((key) =>
    median(runs.map((run) => run[key])).toFixed(0),
  );
  console.log(
    `World map, ${name}: median ${elapsed} ms, with ${processor} ms of processor time; ` +
      `first ${runs[0].elapsedMs.toFixed(0)} ms (target ${TARGET_MS} ms)`,
  );
}

time('highest affected frequency', {});
time('dB at 7 MHz', { frequencyHz: 7e6 });
