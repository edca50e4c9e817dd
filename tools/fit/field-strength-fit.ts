import { QUIET_CALIBRATION, type QuietCalibration } from '../../libs/physics/src/profile/quiet-calibration.js';
import { BUDGET_CALIBRATION, type BudgetCalibration } from '../../libs/physics/src/propagation/budget-calibration.js';
import { channelAt, modelLink, type LinkModel } from '../../libs/physics/src/propagation/link-model.js';
import { circuitOf } from '../../libs/physics/src/propagation/signal.js';
import { referenceConditions, referenceLink, type FieldStrength } from '../reference/field-strengths.js';
import { leastSquares } from './least-squares.js';

export type Parameters = QuietCalibration & BudgetCalibration;
type Name = keyof Parameters;

export const SHIPPED: Parameters = { ...QUIET_CALIBRATION, ...BUDGET_CALIBRATION };
const NAMES = Object.keys(SHIPPED) as Name[];

/** Rows of one path share their errors, so a path counts in full only up to about this many of them. */
const INDEPENDENT_ROWS = 300;
/** Large enough to show through the result's rounding. */
const STEP_SHARE = 0.05;

/** One measurement's error, and how it changes with each parameter, both weighted. */
export interface Equation {
  path: string;
  slopes: number[];
  shortfall: number;
}

/** The short and the long way between two stations are one path, as they share their equipment. */
export const pathOf = (row: FieldStrength): string => `${row.tx_name.replace(/ LP$/, '')} to ${row.rx_name}`;

function modelOf(row: FieldStrength, parameters: Parameters): LinkModel {
  return modelLink(referenceLink(row), referenceConditions(row, { quiet: parameters }), []);
}

function fieldOf(model: LinkModel, calibration: BudgetCalibration): number {
  const circuit = circuitOf(model.circuit.rays, model.circuit.mufMhz, calibration);
  return channelAt({ ...model, circuit }, model.link.channels[0]).fieldStrengthDbuv;
}

export const predictedDbuv = (row: FieldStrength, parameters: Parameters): number =>
  fieldOf(modelOf(row, parameters), parameters);

export function linearise(rows: readonly FieldStrength[], parameters: Parameters): Equation[] {
  const counts = new Map<string, number>();
  for (const row of rows) counts.set(pathOf(row), (counts.get(pathOf(row)) ?? 0) + 1);
  const nudges = NAMES.map((name) => {
    const step = STEP_SHARE * Math.max(Math.abs(parameters[name]), 1);
    return {
      step,
      nudged: { ...parameters, [name]: parameters[name] + step },
      altersProfile: name in QUIET_CALIBRATION,
    };
  });

  return rows.map((row) => {
    const path = pathOf(row);
    const weight = Math.min(INDEPENDENT_ROWS / (counts.get(path) ?? 1), 1) ** 0.25;
    const model = modelOf(row, parameters);
    const field = fieldOf(model, parameters);
    const slopes = nudges.map(({ step, nudged, altersProfile }) => {
      return (weight * (fieldOf(altersProfile ? modelOf(row, nudged) : model, nudged) - field)) / step;
    });
    return { path, slopes, shortfall: weight * (row.measured_dbuv - field) };
  });
}

/** One Gauss-Newton step. The model is nearly linear in its parameters, so one step from close by is a full fit. */
export function improve(parameters: Parameters, equations: readonly Equation[]): Parameters {
  const changes = leastSquares(
    equations.map(({ slopes }) => slopes),
    equations.map(({ shortfall }) => shortfall),
  );
  return {
    ...parameters,
    ...Object.fromEntries(NAMES.map((name, index) => [name, parameters[name] + changes[index]])),
  };
}
