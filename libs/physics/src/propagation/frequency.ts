const DIGITS_TO_HZ = { hz: 0, khz: 3, mhz: 6 };

const FREQUENCY = /^(?=[.,]?\d)(\d{0,12})(?:([.,])(\d{0,12}))?\s*(hz|khz|mhz)?$/;

/**
 * Reads "7.1MHz", "14074 kHz" or "5351,5 kHz" as whole hertz. The decimal mark is moved in the text, so nothing is
 * rounded. The unit is required, because "1601" may be kHz or a channel number.
 */
export function parseFrequency(text: string): number {
  const asTyped = text.trim();
  const match = FREQUENCY.exec(asTyped.toLowerCase());
  if (!match) throw new RangeError(`"${asTyped}" is not a frequency. Give a number and a unit: 7.1MHz or 14074kHz.`);
  const [, whole, mark, fraction = '', unit] = match as (string | undefined)[];
  if (unit === undefined) throw new RangeError(`"${asTyped}" needs a unit: MHz, kHz or Hz.`);
  if (mark === ',' && fraction.length === 3 && unit !== 'mhz' && Number(whole) < 1000) {
    throw new RangeError(`The comma in "${asTyped}" may mark decimals or thousands. Use a point, or leave it out.`);
  }

  const digits = DIGITS_TO_HZ[unit as keyof typeof DIGITS_TO_HZ];
  if (/[1-9]/.test(fraction.slice(digits))) throw new RangeError(`"${asTyped}" is not a whole number of hertz.`);
  return Number(`${whole}${fraction.slice(0, digits).padEnd(digits, '0')}`);
}

/** "5351.5 kHz": exact to the hertz, with no trailing zeros. */
export function formatKhz(frequencyHz: number): string {
  return `${Math.round(frequencyHz) / 1000} kHz`;
}
