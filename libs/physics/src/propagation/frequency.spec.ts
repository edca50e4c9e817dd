import { describe, expect, it } from 'vitest';
import { formatKhz, parseFrequency } from './frequency.js';

describe('frequencies as text', () => {
  it.each([
    ['7.1MHz', 7_100_000],
    ['14074kHz', 14_074_000],
    [' 5351.5 kHz', 5_351_500],
    ['5351,5 KHZ', 5_351_500],
    ['14,074 MHz', 14_074_000],
    ['8.291001000 mhz', 8_291_001],
    ['3600000 Hz', 3_600_000],
  ])('reads %s exactly', (text, frequencyHz) => {
    expect(parseFrequency(text)).toBe(frequencyHz);
  });

  it.each([
    ['1601', 'needs a unit'],
    ['14,074 kHz', 'decimals or thousands'],
    ['7.1000001 MHz', 'whole number of hertz'],
    ['-7 MHz', 'not a frequency'],
    ['MHz', 'not a frequency'],
  ])('refuses %s', (text, reason) => {
    expect(() => parseFrequency(text)).toThrow(reason);
  });

  it('shows every hertz and no trailing zeros', () => {
    expect([5_351_500, 7_240_000, 8_291_001].map(formatKhz)).toEqual(['5351.5 kHz', '7240 kHz', '8291.001 kHz']);
  });
});
