import { HOUR_MS } from '#physics';
import { FileError, linesOf, parseNumber, parseTime } from '../../files/index.js';
import type { Collector } from './collector.js';
import { KP_INTERVAL_MS } from './observations.js';

/** The day's F10.7 is the reading at local noon in Penticton. */
const DAILY_F107_MS = 20 * HOUR_MS;
const CELESTRAK_LINE_LENGTH = 130;

/** Reads the products that are fixed text and not tables. False if the text is none of them. */
export function readTextProduct(text: string, into: Collector): boolean {
  const start = text.slice(0, 4000);
  if (/^(?:DATATYPE CssiSpaceWeather|BEGIN OBSERVED)/m.test(start)) readCelestrak(text, into);
  else if (/^:Product: Daily Solar Data/m.test(start)) readDailySolarData(text, into);
  else if (/^:Product: Geophysical Alert Message/m.test(start)) readAlertMessage(start, into);
  else return false;
  return true;
}

/** CelesTrak gives Kp in rounded tenths: 3 is a third, and 7 is two thirds. */
export function addCelestrakDay(
  into: Collector,
  dayMs: number,
  kpTenths: (number | null)[],
  f107: number | null,
): void {
  kpTenths.forEach((tenths, interval) => {
    const kp = tenths && Number((Math.round(tenths * 0.3) / 3).toFixed(2));
    into.addKp(dayMs + interval * KP_INTERVAL_MS, 'kp', kp);
  });
  into.addF107(dayMs + DAILY_F107_MS, f107);
}

/** Fixed columns. The F10.7 taken is the observed one, as in NOAA's feed, not the one adjusted to 1 AU. */
function readCelestrak(text: string, into: Collector): void {
  const [observed] = text.split(/^END OBSERVED/m, 1);
  forEachDay(observed, (line, dayMs) => {
    if (line.length < CELESTRAK_LINE_LENGTH) {
      throw new RangeError(`The line has ${line.length} characters; CelesTrak's have ${CELESTRAK_LINE_LENGTH}.`);
    }
    const field = (start: number, width: number): number => parseNumber(line.slice(start, start + width).trim());
    const kpTenths = Array.from({ length: 8 }, (_, interval) => field(18 + 3 * interval, 3));
    addCelestrakDay(into, dayMs, kpTenths, field(112, 6));
  });
}

function readDailySolarData(text: string, into: Collector): void {
  forEachDay(text, (line, dayMs) => into.addF107(dayMs + DAILY_F107_MS, parseNumber(line.split(/\s+/)[3] ?? '')));
}

function forEachDay(text: string, read: (line: string, dayMs: number) => void): void {
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    if (/^\d{4} /.test(line)) atPosition({ line: number }, () => read(line, parseTime(line.slice(0, 10))));
  }
}

/** The WWV broadcast's text. Its dates have no year, and its Kp is stamped with the end of the interval. */
function readAlertMessage(text: string, into: Collector): void {
  atPosition({}, () => {
    const issuedMs = parseTime(/^:Issued: (\d{4} \w+ \d+)/m.exec(text)?.[1] ?? '');
    const dayMs = (date: string): number => {
      const year = new Date(issuedMs).getUTCFullYear();
      const thisYearMs = parseTime(`${date} ${year}`);
      return thisYearMs > issuedMs + 48 * HOUR_MS ? parseTime(`${date} ${year - 1}`) : thisYearMs;
    };
    const flux = /indices for (\d+ \w+) follow\.\s+Solar flux (\d+)/.exec(text);
    if (flux) into.addF107(dayMs(flux[1]) + DAILY_F107_MS, Number(flux[2]));
    const kp = /K-index at (\d\d)00 UTC on (\d+ \w+) was (\d(?:\.\d+)?)/.exec(text);
    if (kp) into.addKp(dayMs(kp[2]) + Number(kp[1]) * HOUR_MS - KP_INTERVAL_MS, 'kp', Number(kp[3]));
  });
}

/** Gives a RangeError from `read` a place in the file. */
export function atPosition(position: FileError['position'], read: () => void): void {
  try {
    read();
  } catch (error) {
    throw error instanceof RangeError ? new FileError(error.message, position) : error;
  }
}
