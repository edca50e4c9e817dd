import { parseFrequency } from '#physics';

/** Whole Hz from a command's arguments. "7.1 MHz" without quotes arrives as two words. */
export function frequenciesOf(words: readonly string[]): number[] {
  return words
    .join('\n')
    .split(/\n(?![km]?hz$)/im)
    .map(parseFrequency);
}
