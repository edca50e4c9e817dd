const NEPERS_PER_DB = Math.LN10 / 10;

export const fromDb = (db: number): number => Math.exp(db * NEPERS_PER_DB);

export const toDb = (ratio: number): number => Math.log(ratio) / NEPERS_PER_DB;

/** To 0.01 dB. Adding zero turns a negative zero into a plain one. */
export const roundDb = (db: number): number => Math.round(db * 100) / 100 + 0;
