import { quoted } from './file-error.js';

export type DecimalMark = '.' | ',';

/** Tells which decimal mark the rest of a file uses. It is asked only about a number that could be read two ways. */
export type DecimalMarkHint = () => DecimalMark | undefined;

export interface Quantity {
  value: number;
  /** Whatever follows the number: `km` in `60 km`. Empty if nothing does. */
  unit: string;
}

const MAX_LENGTH = 100;
const PLAIN = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** Digits and marks, then an exponent as E+07, Fortran's D+07 and bare -100, or ×10^7, then the unit. */
const WRITTEN =
  /^([+-]?)([.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)(?:(?:[edq]|\s?[x×*·]\s?10\^?)([+-]?\d+)|(?<=\.\d+)([+-]\d{3})$)?\s*([\p{L}°%/].*)?$/iu;
/** 1,234 and 1.234 are each either a little over one or over a thousand. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|[-–—]+|[+-]?nan|n\/?a|#n\/a|null|none|missing)$/i;

/** Whether a cell says that it has no value. */
export const isMissing = (text: string): boolean => MISSING.test(text);

/** A number in any common spelling, and its unit. Throws a RangeError that names the text. */
export function parseQuantity(text: string, hint?: DecimalMarkHint): Quantity {
  if (text.length > MAX_LENGTH) throw notANumber(text);
  if (PLAIN.test(text) && !TWO_READINGS.test(text)) return { value: finite(Number(text), text), unit: '' };
  const match = WRITTEN.exec(text.normalize('NFKC').replace(/[−–]/g, '-').trim());
  if (!match) throw notANumber(text);
  const [, sign, digits, exponent, bareExponent, unit = ''] = match as (string | undefined)[] as Parts;
  const power = exponent ?? bareExponent;
  const plain = power === undefined ? withoutGrouping(digits, hint) : digits.replace(',', '.');
  return { value: finite(Number(`${sign}${plain}e${power ?? 0}`), text), unit };
}

type Parts = [whole: string, sign: string, digits: string, exponent?: string, bareExponent?: string, unit?: string];

/** A number with nothing after it. Throws a RangeError that names the text. */
export function parseNumber(text: string, hint?: DecimalMarkHint): number {
  const { value, unit } = parseQuantity(text, hint);
  if (unit) throw notANumber(text);
  return value;
}

/** The decimal mark that a cell shows beyond doubt, if it does. */
export function decimalMarkOf(cell: string): DecimalMark | undefined {
  const mark = /^[+-]?\d+([.,])\d+(?:[ed][+-]?\d+)?$/i.exec(cell)?.[1] as DecimalMark | undefined;
  return TWO_READINGS.test(cell.replace(/^[+-]/, '')) ? undefined : mark;
}

function withoutGrouping(digits: string, hint?: DecimalMarkHint): string {
  if (TWO_READINGS.test(digits)) return settle(digits, hint?.());
  const joined = digits.replace(/[ '’]/g, '');
  if (/^\d*[.,]?\d*$/.test(joined)) return joined.replace(',', '.');
  if (/^\d{1,3}(?:,\d{3})+(?:\.\d*)?$/.test(joined)) return joined.replaceAll(',', '');
  if (/^\d{1,3}(?:\.\d{3})+(?:,\d*)?$/.test(joined)) return joined.replaceAll('.', '').replace(',', '.');
  return digits;
}

function settle(digits: string, mark: DecimalMark | undefined): string {
  const [fraction, thousands] = [digits.replace(',', '.'), digits.replace(/[.,]/, '')];
  if (digits.includes(mark ?? '.')) return fraction;
  if (mark === '.') return thousands;
  throw new RangeError(
    `${quoted(digits)} could be ${fraction} or ${thousands}. Write it as ${thousands}, or with a fourth decimal.`,
  );
}

function finite(value: number, text: string): number {
  if (!Number.isFinite(value)) throw notANumber(text);
  return value;
}

const notANumber = (text: string): RangeError => new RangeError(`${quoted(text)} is not a number.`);
