import { expect, it } from 'vitest';
import { timeFormat } from '../preferences/time-format.js';
import { timeTicks, zonesOver } from './time-axis.js';

function labels(timeZone: string, from: string, to: string, most: number, part: 'clock' | 'dateTime' = 'clock') {
  const format = timeFormat(timeZone);
  return timeTicks(Date.parse(from), Date.parse(to), most, format).map(format[part]);
}

it('shows the hour that autumn repeats twice, and both zones', () => {
  const [from, to] = ['2026-11-01T04:00Z', '2026-11-01T08:00Z'];
  expect(labels('America/New_York', from, to, 4)).toEqual(['00:00', '01:00', '01:00', '02:00', '03:00']);
  expect(zonesOver(Date.parse(from), Date.parse(to), timeFormat('America/New_York'))).toContain(', then ');
});

it('skips the hour that spring skips', () => {
  expect(labels('Europe/Berlin', '2026-03-28T23:00Z', '2026-03-29T02:00Z', 3)).toEqual([
    '00:00',
    '01:00',
    '03:00',
    '04:00',
  ]);
});

it('keeps daily ticks at local midnight across the change', () => {
  expect(labels('America/New_York', '2026-10-30T00:00Z', '2026-11-04T00:00Z', 5)).toEqual(Array(5).fill('00:00'));
});

it('rounds to the local clock in a zone with an odd offset', () => {
  expect(labels('Asia/Kathmandu', '2026-01-01T00:00Z', '2026-01-01T12:00Z', 2)).toEqual(['06:00', '12:00']);
});

it('ticks on the first of a month over long spans', () => {
  expect(labels('UTC', '2025-02-10T00:00Z', '2026-02-10T00:00Z', 3, 'dateTime')).toEqual([
    '1 Jul 2025, 00:00Z',
    '1 Jan 2026, 00:00Z',
  ]);
});
