import { frequencyHzSchema, type FrequencyUnit } from '#contract';
import { formatKhz, parseFrequency } from '#physics';
import { plainName, quoted } from '../../files/index.js';

const [MIN_FREQUENCY_HZ, MAX_FREQUENCY_HZ] = [frequencyHzSchema.minValue!, frequencyHzSchema.maxValue!];

/** A frequency that was read without doubt, but is not one a link can use. */
export class NotHfError extends RangeError {
  constructor(frequencyHz: number) {
    const written = frequencyHz < 1e6 ? formatKhz(frequencyHz) : `${frequencyHz / 1e6} MHz`;
    super(`${written} is outside ${MIN_FREQUENCY_HZ / 1e6} to ${MAX_FREQUENCY_HZ / 1e6} MHz.`);
  }
}

/** The ITU's duplex channels in the 16 MHz marine band, whose numbers look like kHz. */
const MARINE_CHANNEL = /^16(?:0[1-9]|[1-4]\d|5[0-6])$/;
const EXPONENT = /^\d(?:[.,]\d+)?[ed]\+?0?\d$/i;
const GROUPED = [/^\d{1,2}(?:,\d{3})+(?:\.\d+)?$/, /^\d{1,2}(?:\.\d{3})+(?:,\d+)?$/];

export const isHf = (frequencyHz: number): boolean =>
  frequencyHz >= MIN_FREQUENCY_HZ && frequencyHz <= MAX_FREQUENCY_HZ;

/** The unit that a heading or a word ends in, as in `Frequencies (kHz)` and `frequencyHz`. */
export function unitIn(text: string): FrequencyUnit | undefined {
  const prefix = /([km]?)hz\d*$/.exec(plainName(text))?.[1];
  return prefix === undefined ? undefined : (({ k: 'kHz', m: 'MHz' } as const)[prefix] ?? 'Hz');
}

/**
 * Whole hertz from digits and marks. HF spans less than a factor of 1,000, so of the ways to read "7,240" or a number with
 * no unit, at most one is HF.
 */
export function hertzOf(digits: string, unit: FrequencyUnit | undefined): number {
  if (!unit && MARINE_CHANNEL.test(digits)) {
    throw new RangeError(`${digits} may be a marine channel's number. If it is a frequency, write ${digits} kHz.`);
  }
  const readings = spellings(digits).map((plain) => `${plain} ${unit ?? likelyUnit(Number(plain))}`);
  if (readings.length === 0) throw new RangeError(`${quoted(digits)} is not a frequency.`);
  const frequenciesHz = readings.map(parseFrequency);
  const frequencyHz = frequenciesHz.find(isHf);
  if (frequencyHz === undefined) throw new NotHfError(frequenciesHz[0]);
  return frequencyHz;
}

/** Whether the digits and marks can be one number, rather than several with commas between them. */
export function isOneNumber(digits: string): boolean {
  return spellings(digits).length > 0 && !/^\d{4,},\d{4,}$/.test(digits);
}

/** With a decimal point and no grouping. */
function spellings(digits: string): string[] {
  return [
    EXPONENT.test(digits) && String(Number(digits.replace(',', '.').replace(/d/i, 'e'))),
    /^\d+(?:[.,]\d+)?$/.test(digits) && digits.replace(',', '.'),
    GROUPED[0].test(digits) && digits.replaceAll(',', ''),
    GROUPED[1].test(digits) && digits.replaceAll('.', '').replace(',', '.'),
  ].filter((plain) => plain !== false);
}

function likelyUnit(value: number): FrequencyUnit {
  return value < 1000 ? 'MHz' : value < 1e6 ? 'kHz' : 'Hz';
}
