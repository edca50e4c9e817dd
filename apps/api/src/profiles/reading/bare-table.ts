import { cleanCell, linesOf, Table } from '../../files/index.js';
import type { Quantity } from './headings.js';

const BARE_COLUMNS: [Quantity, string][] = [
  ['height', 'height'],
  ['density', 'electron density'],
  ['collision', 'collision frequency'],
];

const isRowOfNumbers = (line: string): boolean => /^\s*\d[\s\d.,;ed+-]*$/i.test(line);

/** Two or three columns of numbers under no header are height, electron density and collision frequency. */
export function findBareTable(text: string): Table<Quantity> | undefined {
  const first = /^(?!\s*[#%!]).*\S.*/m.exec(text)?.[0] ?? '';
  const delimiter = [/;/, /\t/, /,\s+/, /\s+/, /,/].find((candidate) => candidate.test(first.trim()));
  if (!delimiter || !isRowOfNumbers(first)) return undefined;
  const width = first.trim().split(delimiter).length;
  if (width > BARE_COLUMNS.length) return undefined;
  return new Table({
    columns: BARE_COLUMNS.slice(0, width).map(([key, heading], index) => ({ key, index, heading })),
    scan: (visit) => {
      let line = 0;
      for (const content of linesOf(text)) {
        line++;
        if (/^\s*(?:[#%!]|$)/.test(content)) continue;
        if (visit(content.trim().split(delimiter).map(cleanCell), { line }) === false) return;
      }
    },
  });
}
