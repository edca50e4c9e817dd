import { greatCircle, parsePlace, type Place } from '#physics';
import {
  findCalendar,
  isTimeOfDay,
  parseTimeOfDay,
  type Calendar,
  type Column,
  type Row,
  type Table,
} from '../../files/index.js';
import { only } from './columns.js';
import { isLocalTime, type Quantity } from './headings.js';

/** `daily` times are times of day without a date, counted from midnight UTC. */
export type Timing = 'none' | 'dated' | 'daily';

/** A rocket drifts and a radar beam leans, but one file stands for one place. */
const SAME_PLACE_KM = 200;
/** The model's own range. */
const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1900, 0, 1), Date.UTC(2200, 0, 1)];

/** Reads the time and the place from a table's rows. Both repeat on most rows, so each is parsed when it changes. */
export class WhenAndWhere {
  timing: Timing = 'none';
  place: Place | null = null;
  readonly columns: Column[];

  private readonly date?: Column;
  private readonly calendar?: Calendar;
  private readonly timeColumns: Column[];
  private readonly placeColumns: Column[];
  private last = { timeText: '', atMs: 0, placeText: '' };

  constructor(table: Table<Quantity>) {
    const [time, date, lat, lon, place] = (['time', 'date', 'lat', 'lon', 'place'] as const).map(
      (quantity) => only(table, quantity)?.column,
    );
    const local = !time && table.columns.find(({ heading }) => isLocalTime(heading));
    if (local)
      throw table.error('Times must be in UTC, or each carry its offset, as in 2026-02-01T08:57+09:00.', local);
    this.calendar = findCalendar(table);
    if (!lat !== !lon) throw table.error('A place needs both a latitude and a longitude column.', lat ?? lon);
    this.date = time && date;
    this.placeColumns = lat && lon ? [lat, lon] : place ? [place] : [];
    this.timeColumns = this.calendar?.columns ?? [time ?? [], date ?? []].flat();
    this.columns = [...this.timeColumns, ...this.placeColumns];
  }

  /** The row's time, or 0 in a table without times. */
  read(row: Row): number {
    const placeText = this.placeColumns.map((column) => row.text(column)).join('|');
    if (placeText !== this.last.placeText) this.readPlace(row);
    const timeText = this.timeColumns.map((column) => `${row.text(column)}|`).join('');
    const atMs = timeText === this.last.timeText ? this.last.atMs : this.readTime(row);
    if (!(atMs >= EARLIEST_MS && atMs < LATEST_MS)) {
      throw row.error('The time must lie in the years 1900 to 2199.', this.timeColumns[0]);
    }
    this.last = { timeText, atMs, placeText };
    return atMs;
  }

  private readTime(row: Row): number {
    const [time] = this.timeColumns;
    const hasNoDate = isTimeOfDay(row.text(time));
    const timing = hasNoDate && !this.date && !this.calendar ? 'daily' : 'dated';
    if (this.timing !== 'none' && timing !== this.timing)
      throw row.error('Some rows have a date and some do not.', time);
    this.timing = timing;
    if (this.calendar) return this.calendar.read(row);
    if (!hasNoDate) return row.time(time);
    return this.date ? row.time(this.date, time) : row.read(time, parseTimeOfDay);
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

function degrees(row: Row, column: Column, min: number, max: number): number {
  const { value, unit } = row.quantity(column);
  const [positive, negative] = min === -90 ? 'NS' : 'EW';
  const letter = unit.replace(/^(?:°|deg)\s*/i, '').toUpperCase();
  if (!['', positive, negative].includes(letter)) throw row.error('Give decimal degrees, such as -0.13.', column);
  const west = letter === negative || (!letter && new RegExp(`[^a-z]${negative}\\W*$`, 'i').test(column.heading));
  if (value < min || value > max) throw row.error(`Degrees must be from ${min} to ${max}, not ${value}.`, column);
  return west ? -value : value;
}
