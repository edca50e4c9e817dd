import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { referencePath } from './folder.js';

/** The rows of a reference table, gzipped or not, by column name. Cells that hold a number become numbers. */
export function readReferenceCsv<Row = Record<string, number>>(relativePath: string): Row[] {
  const bytes = readFileSync(referencePath(relativePath));
  const text = relativePath.endsWith('.gz') ? gunzipSync(bytes) : bytes;
  const cast = (cell: string): string | number => (cell === '' || Number.isNaN(Number(cell)) ? cell : Number(cell));
  const [names, ...rows] = parse(text, { comment: '#', comment_no_infix: true });
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cast(cells[index])])) as Row);
}
