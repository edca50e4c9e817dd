import type { Place } from '#physics';

/** A town or an airport. */
export interface Entry extends Place {
  name: string;
  /** The name as `fold` gives it. */
  key: string;
  /** ISO 3166 code. */
  country: string;
  region?: { code: string; name: string };
  /** What ranks it among others of its name: a town's population, or the like for an airport. */
  weight: number;
}

const PLAIN_LETTERS: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};
const SHORT_WORDS: Record<string, string> = { saint: 'st', sankt: 'st', sainte: 'ste', fort: 'ft', mount: 'mt' };

/** A name as it is compared: "Saint John’s" and "st johns" are the same, and so are "Tromsø" and "Tromso". */
export function fold(name: string): string {
  const lower = name.toLowerCase();
  if (/^[a-z]+$/.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/[\p{M}'’‘ʻ`]/gu, '')
    .replace(/[øłđðıßæœþ]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .replace(/\b(?:saint|sankt|sainte|fort|mount)(?= )/g, (word) => SHORT_WORDS[word]);
}
