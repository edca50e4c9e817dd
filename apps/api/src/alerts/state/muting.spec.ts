import { describe, expect, it } from 'vitest';
import { isQuietHour } from './muting.js';

describe('quiet hours', () => {
  it.each([
    ['22:00', '07:00', 'UTC', '2026-01-10T22:00Z', true],
    ['22:00', '07:00', 'UTC', '2026-01-10T00:05Z', true],
    ['22:00', '07:00', 'UTC', '2026-01-10T07:00Z', false],
    ['00:00', '06:00', 'UTC', '2026-01-10T00:00Z', true],
    ['13:00', '15:00', 'Asia/Kolkata', '2026-01-10T07:29Z', false],
    ['13:00', '15:00', 'Asia/Kolkata', '2026-01-10T07:30Z', true],
    // The clocks go forward in the night to 8 March.
    ['22:00', '07:00', 'America/New_York', '2026-03-07T11:30Z', true],
    ['22:00', '07:00', 'America/New_York', '2026-03-08T11:30Z', false],
  ])('from %s to %s in %s, at %s: %s', (from, to, timeZone, at, expected) => {
    expect(isQuietHour({ enabled: true, from, to, timeZone }, Date.parse(at))).toBe(expected);
    expect(isQuietHour({ enabled: false, from, to, timeZone }, Date.parse(at))).toBe(false);
  });
});
