import { FileError, jsonStart } from '../../files/index.js';

const MAX_UNREADABLE = 1000;

/**
 * The whole records of a JSON array of flat objects or rows, one at a time, however the text around them is damaged.
 * NOAA's bodies often end early, or run on into the tail of an older file; nothing after the closing bracket is read.
 */
export class SalvagedRecords implements Iterable<unknown> {
  /** Known once the records have been gone through to the end. */
  damage: string | undefined;

  constructor(private readonly text: string) {}

  *[Symbol.iterator](): Iterator<unknown> {
    const { text } = this;
    const start = jsonStart(text);
    const token = /\{[^{}]*\}|\[[^[\]{}]*\]|\]/g;
    token.lastIndex = text[start] === '[' ? start + 1 : start;
    let [end, unreadable] = [token.lastIndex, 0];
    for (let match = token.exec(text); match; match = token.exec(text)) {
      if (/["\0]/.test(text.slice(end, match.index))) unreadable++;
      end = token.lastIndex;
      if (match[0] === ']') return this.end(unreadable, /\S/.test(text.slice(end)) && 'has other text after its end');
      const record = parseRecord(match[0]);
      if (record === undefined) unreadable++;
      else yield record;
      if (unreadable > MAX_UNREADABLE) throw new FileError('The file is too damaged to be read as JSON.');
    }
    this.end(unreadable, (text[start] === '[' || /\S/.test(text.slice(end))) && 'ends early');
  }

  first(count: number): unknown[] {
    const records: unknown[] = [];
    for (const record of this) if (records.push(record) >= count) break;
    return records;
  }

  private end(unreadable: number, ending: string | false): void {
    const faults = [unreadable > 0 && `is unreadable in ${unreadable} ${unreadable > 1 ? 'places' : 'place'}`, ending];
    const told = faults.filter(Boolean).join(' and ');
    this.damage = told ? `The file ${told}. Its whole records were read.` : undefined;
  }
}

/** Allows a trailing comma, and the NaN that Python writes for a gap. */
function parseRecord(text: string): unknown {
  try {
    return JSON.parse(text.replace(/,\s*(?=[}\]]$)/, '').replace(/\bNaN(?=\s*[,}\]])/g, 'null'));
  } catch {
    return undefined;
  }
}
