import { greatCircle, parsePlace, type Place } from '#physics';
import { parseNumber, parseTime, type Column, type Row, type Table } from '../../files/index.js';
import { only } from './columns.js';
import type { Quantity } from './headings.js';

/** `daily` times are times of day without a date, counted from midnight UTC. */
export type Timing = 'none' | 'dated' | 'daily';

const HOUR_MS = 3_600_000;
/** A rocket drifts and a radar beam leans, but one file stands for one place. */
const SAME_PLACE_KM = 200;
const CLOCK = /^\d\d?:\d\d/;
const HOURS = /^\d\d?(?:[.,]\d+)?$/;

/** Reads the time and the place from a table's rows. Both repeat on most rows, so each is parsed when it changes. */
export class WhenAndWhere {
  timing: Timing = 'none';
  place: Place | null = null;
  readonly columns: Column[];

  private readonly time?: Column;
  private readonly date?: Column;
  private readonly placeColumns: Column[];
  private last = { timeText: '', atMs: 0, placeText: '' };

  constructor(table: Table<Quantity>) {
    const [time, date, lat, lon, place] = (['time', 'date', 'lat', 'lon', 'place'] as const).map(
      (quantity) => only(table, quantity)?.column,
    );
    if (!lat !== !lon) throw table.error('A place needs both a latitude and a longitude column.', lat ?? lon);
    [this.time, this.date] = time ? [time, date] : [date, undefined];
    this.placeColumns = lat && lon ? [lat, lon] : place ? [place] : [];
    this.columns = [this.time ?? [], this.date ?? [], this.placeColumns].flat();
  }

  /** The row's time, or 0 in a table without times. */
  read(row: Row): number {
    const placeText = this.placeColumns.map((column) => row.text(column)).join('|');
    if (placeText !== this.last.placeText) this.readPlace(row);
    const timeText = `${row.text(this.date)}|${row.text(this.time)}`;
    const atMs = this.time && timeText !== this.last.timeText ? this.readTime(row, this.time) : this.last.atMs;
    this.last = { timeText, atMs, placeText };
    return atMs;
  }

  private readTime(row: Row, time: Column): number {
    const text = row.text(time);
    const isTimeOfDay = CLOCK.test(text) || HOURS.test(text);
    const timing = isTimeOfDay && !this.date ? 'daily' : 'dated';
    if (this.timing !== 'none' && timing !== this.timing)
      throw row.error('Some rows have a date and some do not.', time);
    this.timing = timing;
    if (!isTimeOfDay) return row.time(time);
    return (this.date ? row.time(this.date) : 0) + row.read(time, sinceMidnightMs);
  }

  private readPlace(row: Row): void {
    const [first, lon] = this.placeColumns as [Column, Column?];
    const place = lon
      ? { latDeg: degrees(row, first, -90, 90), lonDeg: degrees(row, lon, -180, 360) }
      : row.read(first, parsePlace);
    if (place.lonDeg > 180) place.lonDeg -= 360;
    this.place ??= place;
    const { distanceKm } = greatCircle(this.place, place, false);
    if (distanceKm <= SAME_PLACE_KM) return;
    throw row.error(
      `This row is ${Math.round(distanceKm)} km from the first. Put each place in a file of its own.`,
      first,
    );
  }
}

function sinceMidnightMs(text: string): number {
  if (!CLOCK.test(text)) {
    const hours = parseNumber(text.replace(',', '.'));
    if (hours > 24) throw new RangeError(`An hour of the day must be from 0 to 24, not ${hours}.`);
    return Math.round(hours * HOUR_MS);
  }
  try {
    return parseTime(`1970-01-01 ${text}`);
  } catch {
    throw new RangeError(`"${text.slice(0, 30)}" is not a time of day. Write it like 14:30.`);
  }
}

function degrees(row: Row, column: Column, min: number, max: number): number {
  const { value, unit } = row.quantity(column);
  const [positive, negative] = min === -90 ? 'NS' : 'EW';
  const letter = unit.replace(/^(?:°|deg)\s*/i, '').toUpperCase();
  if (!['', positive, negative].includes(letter)) throw row.error('Give decimal degrees, such as -0.13.', column);
  const west = letter === negative || (!letter && new RegExp(`[^a-z]${negative}\\W*$`, 'i').test(column.heading));
  if (value < min || value > max) throw row.error(`Degrees must be from ${min} to ${max}, not ${value}.`, column);
  return west ? -value : value;
}
