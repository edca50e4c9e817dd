import { evaluateLink } from '#physics';
import { improve, linearise, pathOf, predictedDbuv, SHIPPED } from '../fit/field-strength-fit.js';
import {
  readFieldStrengths,
  referenceConditions,
  referenceLink,
  type FieldStrength,
} from '../reference/field-strengths.js';
import { plot, type Trace } from './plot.js';
import type { Figure, Section } from './section.js';
import { mean, rms, signed } from './statistics.js';

const CLASS_EDGES_KM = [0, 1000, 2000, 4000, 9000, Infinity];
const RIVAL_RMS_DB = 9.11;
const MOST_BIAS_DB = 2;

/** A measurement, with our error when its path took no part in the calibration, and as the product ships. */
export interface Scored {
  row: FieldStrength;
  leftOutDb: number;
  shippedDb: number;
}

export function scoreFieldStrengths(): Scored[] {
  const rows = readFieldStrengths();
  const equations = linearise(rows, SHIPPED);
  return [...new Set(rows.map(pathOf))].flatMap((path) => {
    const refitted = improve(
      SHIPPED,
      equations.filter((equation) => equation.path !== path),
    );
    return rows
      .filter((row) => pathOf(row) === path)
      .map((row) => ({
        row,
        leftOutDb: predictedDbuv(row, refitted) - row.measured_dbuv,
        shippedDb:
          evaluateLink(referenceLink(row), referenceConditions(row)).channels[0].fieldStrengthDbuv - row.measured_dbuv,
      }));
  });
}

/** The measurements of each distance class, by day and by night at the middle of the path. */
export function classesOf(scored: readonly Scored[]): { name: string; members: Scored[] }[] {
  return CLASS_EDGES_KM.slice(0, -1).flatMap((fromKm, index) => {
    const toKm = CLASS_EDGES_KM[index + 1];
    const span = toKm === Infinity ? `Over ${fromKm} km` : `${fromKm}-${toKm} km`;
    return ['day', 'night'].map((time) => ({
      name: `${span}, ${time}`,
      members: scored.filter(
        ({ row }) => row.distance_km >= fromKm && row.distance_km < toKm && (row.is_day === 1) === (time === 'day'),
      ),
    }));
  });
}

const summary = (errorsDb: number[]): string => `${signed(mean(errorsDb), 1)} / ${rms(errorsDb).toFixed(2)} dB`;

function figure(name: string, members: readonly Scored[], errorsDb: number[], target?: Figure['target']): Figure {
  const rival = (column: 'iturhfprop_dbuv' | 'voacap_dbuv'): string =>
    summary(members.map(({ row }) => row[column] - row.measured_dbuv));
  return {
    name,
    ours: summary(errorsDb),
    rivals: `ITURHFProp ${rival('iturhfprop_dbuv')}; VOACAP ${rival('voacap_dbuv')}`,
    target,
  };
}

function biasPlot(scored: readonly Scored[]): string {
  const paths = [...new Set(scored.map(({ row }) => row.distance_km))].map((km) =>
    scored.filter(({ row }) => row.distance_km === km),
  );
  const trace = (name: string, errorDb: (entry: Scored) => number): Trace => ({
    name,
    style: 'dots',
    points: paths
      .filter((entries) => entries.length >= 20)
      .map((entries) => [entries[0].row.distance_km / 1000, mean(entries.map(errorDb))]),
  });
  const traces = [
    trace('Fadewatch, path left out', ({ leftOutDb }) => leftOutDb),
    trace('ITURHFProp', ({ row }) => row.iturhfprop_dbuv - row.measured_dbuv),
  ];
  return plot(
    [{ title: 'Bias of each path with 20 or more measurements', traces }],
    { label: 'Distance (1,000 km)', ticks: [0, 5, 10, 15, 20, 25, 30] },
    { label: 'Predicted − measured (dB)', ticks: [-15, -10, -5, 0, 5, 10, 15] },
  );
}

export function fieldStrengthSection(): Section {
  const scored = scoreFieldStrengths();
  const leftOutDb = scored.map((entry) => entry.leftOutDb);
  const byClass = classesOf(scored).map(({ name, members }) => {
    const errorsDb = members.map((entry) => entry.leftOutDb);
    const paths = new Set(members.map(({ row }) => pathOf(row))).size;
    const target = { text: `bias within ${MOST_BIAS_DB} dB`, isMet: Math.abs(mean(errorsDb)) <= MOST_BIAS_DB };
    return figure(`${name} (${members.length} on ${paths} paths)`, members, errorsDb, target);
  });
  return {
    id: 'field-strength',
    title: 'Field strength against CCIR bank D1: bias / RMS',
    figures: [
      figure(`All ${scored.length}, each path left out in turn`, scored, leftOutDb, {
        text: `RMS under ${RIVAL_RMS_DB} dB`,
        isMet: rms(leftOutDb) < RIVAL_RMS_DB,
      }),
      figure(
        'All, as shipped (fitted to them)',
        scored,
        scored.map((entry) => entry.shippedDb),
      ),
      ...byClass,
    ],
    plots: { 'field-strength.svg': biasPlot(scored) },
  };
}
