import type { InputId, InputSeries } from '#physics';
import {
  FileError,
  findTable,
  looksLikeJson,
  quoted,
  readFileBytes,
  readText,
  tableOfArrays,
  tableOfObjects,
  type TextOptions,
} from '../../files/index.js';
import { Collector } from './collector.js';
import { INPUT_COLUMNS, type InputTable } from './input-columns.js';
import { combine, toSeries, type Observations } from './observations.js';
import { SalvagedRecords } from './salvage.js';
import { rowReaders } from './table-shapes.js';
import { atPosition, readTextProduct } from './text-products.js';
import { refusingRepeats, timeReader } from './time-reader.js';

export interface InputFile {
  /** The inputs that the file is about, even if it has only gaps. */
  inputs: InputId[];
  observations: Observations;
  /** Damage that was worked around, corrections that were made, and what was left out. */
  notices: string[];
}

export interface InputFileOptions extends TextOptions {
  /** For a feed, where one bad record must not cost the rest. Otherwise a bad record refuses the file. */
  skipBadRecords?: boolean;
}

const RECORDS_SEARCHED_FOR_KEYS = 50;
const FORECAST_STATUS = /^(?:predicted|estimated|prd|prm)$/i;
const EXPECTED = 'Expected SWPC JSON, NCEI GOES CSV, CelesTrak indices, or CSV with a header such as time,xrsa,xrsb.';
const NOT_AN_INPUT = `This is not an X-ray, proton, Kp or F10.7 file. ${EXPECTED}`;

/** Recognises an X-ray, proton, Kp or F10.7 file by its content. Anything else throws a FileError. */
export function readInputFile(bytes: Uint8Array, options: InputFileOptions = {}): InputFile {
  return readInputText(readText(bytes, options).text, options);
}

export function readInputText(text: string, { skipBadRecords = false }: InputFileOptions = {}): InputFile {
  const into = new Collector();
  if (looksLikeJson(text)) {
    const records = new SalvagedRecords(text);
    readRows(jsonTable(records), into, { isJson: true, skipBadRecords });
    if (records.damage) into.notices.push(records.damage);
  } else if (/^\s*</.test(text)) {
    throw new FileError(`This is a web page, not data. ${EXPECTED}`);
  } else if (!readTextProduct(text, into)) {
    const table = findTable(text, INPUT_COLUMNS);
    if (!table) throw new FileError(NOT_AN_INPUT);
    readRows(table, into, { isJson: false, skipBadRecords });
  }
  if (into.inputs.size === 0) throw new FileError('The file has no observations.');
  return { observations: into.finish(), inputs: [...into.inputs], notices: into.notices };
}

/** Reads files from disk. A refusal starts with the file's path. */
export async function loadInputFiles(paths: readonly string[]): Promise<(InputFile & { path: string })[]> {
  const files = [];
  for (const path of paths) {
    try {
      files.push({ path, ...readInputText(readText(await readFileBytes(path)).text) });
    } catch (error) {
      throw error instanceof FileError ? new FileError(`${path}: ${error.message}`) : error;
    }
  }
  return files;
}

/** The series that the model would have if these files were all that it had stored. */
export async function loadInputSeries(paths: readonly string[]): Promise<InputSeries> {
  return toSeries(combine((await loadInputFiles(paths)).map((file) => file.observations)));
}

function jsonTable(records: SalvagedRecords): InputTable {
  const sample = records.first(RECORDS_SEARCHED_FOR_KEYS);
  if (sample.length === 0) throw new FileError('The file has no whole record.');
  return Array.isArray(sample[0])
    ? tableOfArrays(records, INPUT_COLUMNS, 'record')
    : tableOfObjects(records, INPUT_COLUMNS, sample);
}

function readRows(table: InputTable, into: Collector, how: { isJson: boolean; skipBadRecords: boolean }): void {
  const readers = rowReaders(table, into, how.isJson);
  if (readers.length === 0) throw unknownShape(table);
  const status = table.find('status');
  const hasRowForEachTime = !how.isJson && !table.find('energy');
  const timeOf = hasRowForEachTime ? refusingRepeats(timeReader(table, into)) : timeReader(table, into);
  const skipped = { forecasts: 0, bad: 0, read: 0, firstFault: undefined as FileError | undefined };
  table.forEachRow((row) => {
    try {
      if (FORECAST_STATUS.test(row.text(status))) return void skipped.forecasts++;
      const atMs = timeOf(row);
      if (atMs !== undefined) for (const read of readers) atPosition(row.position, () => read(row, atMs));
      skipped.read++;
    } catch (error) {
      if (!how.skipBadRecords || !(error instanceof FileError)) throw error;
      skipped.bad++;
      skipped.firstFault ??= error;
    }
  });
  // A file that is mostly unreadable has changed its shape or its units, and the rest is not to be trusted either.
  if (skipped.firstFault && skipped.bad > skipped.read) throw skipped.firstFault;
  into.noteLeftOut(skipped.bad, `unreadable records (${skipped.firstFault?.message})`);
  into.noteLeftOut(skipped.forecasts, 'forecast rows');
}

function unknownShape(table: InputTable): FileError {
  if (table.all('forecast').length > 0)
    return new FileError('The file holds forecasts, and only observations are used.');
  if (table.all('time').length + table.all('date').length === 0) return new FileError(NOT_AN_INPUT);
  const headings = table.columns.slice(0, 8).map(({ heading }) => quoted(heading));
  return table.error(
    `None of ${headings.join(', ')} is a long-band X-ray flux, a proton flux, Kp or F10.7. ${EXPECTED}`,
  );
}
