/**
 * Fits the quiet day's calibration and the link budget's to the CCIR's measured field strengths, and prints them for
 * profile/quiet-calibration.ts and propagation/budget-calibration.ts.
 */
import { readFieldStrengths } from '../reference/field-strengths.js';
import { improve, linearise, SHIPPED } from './field-strength-fit.js';

const STEPS = 3;

const rows = readFieldStrengths();
let parameters = SHIPPED;
for (let step = 0; step < STEPS; step++) parameters = improve(parameters, linearise(rows, parameters));
for (const [name, value] of Object.entries(parameters) as [string, number][])
  console.log(`${name}: ${value.toPrecision(3)},`);
