import { stringify } from 'csv-stringify/sync';

export type CsvCell = string | number | boolean | null | undefined;

/** Put first in a download, it makes Excel read the file as UTF-8. */
export const UTF8_MARK = '\ufeff';

/** Comment marks count too: a row that began with one would be passed over when it is read back. */
const FORMULA_START = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n#%!]|\/\/)/;

/** Text that a spreadsheet would run gets an apostrophe in front. */
function guardFormula(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, so that an exported file imports as it was. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** Rows as CSV lines, each with its line end. No cell runs as a formula; negative numbers stay numbers. */
export function csvLines(rows: readonly (readonly CsvCell[])[]): string {
  return stringify(rows as CsvCell[][], {
    record_delimiter: '\r\n',
    // A spreadsheet that splits at semicolons or tabs would otherwise find a new cell, unguarded, inside the text.
    quoted_match: /[;\t\r\n]/,
    cast: { string: guardFormula, boolean: String },
  });
}
