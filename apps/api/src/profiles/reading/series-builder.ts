import { PROFILE_LIMITS, type IngestedProfile } from '#physics';
import { FileError, isMissing, quoted, type Column, type FilePosition, type Row } from '../../files/index.js';
import type { Measure, Measures } from './columns.js';

const MAX_PROFILE_POINTS = 3_000_000;

type Field = keyof Measures;

const NAMES: Record<Field, [name: string, unit: string]> = {
  heightsKm: ['A height', 'km'],
  electronDensityM3: ['An electron density', 'm⁻³'],
  collisionFrequencyHz: ['A collision frequency', 's⁻¹'],
  neutralDensityM3: ['A neutral density', 'm⁻³'],
  temperatureK: ['A temperature', 'K'],
};

/** There are no free electrons to speak of below this height. */
const LOWEST_TOP_KM = 20;

interface Points {
  first: FilePosition;
  /** One array for each field, heights first. */
  values: number[][];
  /** The line or record of each point. */
  numbers: number[];
}

/** Gathers rows, in any order, into one profile for each time. */
export class SeriesBuilder {
  private fields: [Field, Measure][];
  /** Optional columns that are empty in the first row, and must then be so in all. */
  private emptyColumns: Column[] = [];
  private readonly times = new Map<number, Points>();
  private count = 0;

  constructor(measures: Measures) {
    this.fields = Object.entries(measures) as [Field, Measure][];
  }

  /** The columns that were read. */
  get measures(): Measure[] {
    return this.fields.map(([, measure]) => measure);
  }

  add(row: Row, atMs: number): void {
    if (this.count === 0) this.dropEmptyColumns(row);
    const filled = this.emptyColumns.find((column) => !isMissing(row.text(column)));
    if (filled) throw row.error('The rows above have no value here. Give one in every row, or in none.', filled);
    if (++this.count > MAX_PROFILE_POINTS) {
      throw row.error(`A profile may have ${MAX_PROFILE_POINTS.toLocaleString('en')} rows at most. Split the file.`);
    }
    const points = this.times.get(atMs) ?? { first: row.position, values: this.fields.map(() => []), numbers: [] };
    this.times.set(atMs, points);
    this.fields.forEach(([field, measure], index) => points.values[index].push(valueOf(row, field, measure)));
    points.numbers.push(row.position.line ?? row.position.record ?? 0);
  }

  /** Oldest first, each from its lowest height up. */
  finish(): IngestedProfile['series'] {
    if (this.count === 0) throw new FileError('The file has a header but no rows.');
    return [...this.times]
      .sort(([a], [b]) => a - b)
      .map(([atMs, points]) => {
        const order = this.risingOrder(points);
        const arrays = this.fields.map(([field], index) => [field, order.map((at) => points.values[index][at])]);
        return { atMs, ...Object.fromEntries(arrays) } as IngestedProfile['series'][number];
      });
  }

  private dropEmptyColumns(row: Row): void {
    const optional = this.fields.slice(2).map(([, { column }]) => column);
    if (!optional.every((column) => isMissing(row.text(column)))) return;
    this.emptyColumns = optional;
    this.fields = this.fields.slice(0, 2);
  }

  /** A row that repeats another exactly is dropped. */
  private risingOrder({ first, values, numbers }: Points): number[] {
    const [heightsKm] = values;
    const column = this.fields[0][1].column.heading;
    const counted = first.line === undefined ? 'record' : 'line';
    const sorted = [...heightsKm.keys()].sort((a, b) => heightsKm[a] - heightsKm[b]);
    const order = sorted.filter((at, rank) => {
      const before = sorted[rank - 1];
      if (rank === 0 || heightsKm[at] !== heightsKm[before]) return true;
      if (values.every((field) => field[at] === field[before])) return false;
      throw new FileError(
        `${heightsKm[at]} km has other values at ${counted} ${numbers[before]}. Several profiles in one file need a column of UTC times.`,
        { [counted]: numbers[at], column },
      );
    });
    if (order.length < 2)
      throw new FileError('A profile needs two heights or more at each time.', { ...first, column });
    const topKm = heightsKm[order[order.length - 1]];
    if (topKm >= LOWEST_TOP_KM) return order;
    throw new FileError(`The heights reach only ${topKm} km, below the ionosphere. Check their unit.`, {
      ...first,
      column,
    });
  }
}

function valueOf(row: Row, field: Field, { column, convert, unit }: Measure): number {
  const value = convert(row.number(column));
  const { min, max } = PROFILE_LIMITS[field];
  if (value >= min && value <= max) return value;
  const [name, standard] = NAMES[field];
  const range = `${name} must be from ${min} to ${max >= 1e6 ? max.toExponential() : max} ${standard}`;
  throw row.error(`${range}, not ${quoted(row.text(column))} (${unit}).`, column);
}
