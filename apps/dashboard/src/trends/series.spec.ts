import { describe, expect, it } from 'vitest';
import { dotRadii, noInputRanges, samplesOf } from './series.js';

const historyOf = (minutes: number[], without: number[] = []) => ({
  stepSeconds: 60,
  points: minutes.map((minute) => ({
    at: new Date(minute * 60_000).toISOString(),
    minutes: 1,
    noInputMinutes: Number(without.includes(minute)),
    lufHz: null,
    mufHz: minute,
    cause: 'quiet' as const,
    xrayWm2: null,
    protonPfu: null,
    channels: [],
  })),
});

describe('a line of history', () => {
  it('breaks at a missing minute, and gives a lone minute a dot', () => {
    const samples = samplesOf(historyOf([0, 1, 3, 9, 10]), (point) => point.mufHz);
    expect(samples.map(({ y }) => y)).toEqual([0, 1, NaN, 3, NaN, 9, 10]);
    expect(dotRadii(samples)).toEqual([0, 0, 0, 2, 0, 0, 0]);
  });

  it('marks the stretches with no input', () => {
    expect(noInputRanges(historyOf([0, 1, 2, 3, 4], [1, 2, 4]))).toEqual([
      { fromMs: 60_000, toMs: 180_000 },
      { fromMs: 240_000, toMs: 300_000 },
    ]);
  });
});
