import type { HistoryChannel, HistoryPoint, LinkHistory } from '#contract';
import type { Range } from './range.js';

export interface Sample {
  x: number;
  /** NaN breaks the line. */
  y: number;
}

export type Quantity = 'absorptionDb' | 'excessDb';
export const QUANTITIES: Record<Quantity, string> = { absorptionDb: 'Total', excessDb: 'Above normal' };

type Points = Pick<LinkHistory, 'points' | 'stepSeconds'>;

/** One line of a chart, broken wherever a step or the value is missing. */
export function samplesOf(history: Points, read: (point: HistoryPoint) => number | null | undefined): Sample[] {
  const samples = history.points.map((point) => ({ x: Date.parse(point.at), y: read(point) ?? NaN }));
  return brokenAtGaps(samples, history.stepSeconds * 1000);
}

export function brokenAtGaps(samples: readonly Sample[], longestStepMs: number): Sample[] {
  return samples.flatMap((sample, index) => {
    const previous = samples[index - 1] ?? sample;
    return sample.x - previous.x > longestStepMs ? [{ x: previous.x + longestStepMs, y: NaN }, sample] : sample;
  });
}

/** A sample between two gaps has no line, so it needs a dot. */
export function dotRadii(samples: readonly Sample[]): number | number[] {
  const isGap = (index: number): boolean => Number.isNaN(samples[index]?.y ?? NaN);
  const radii = samples.map((_, index) => (!isGap(index) && isGap(index - 1) && isGap(index + 1) ? 2 : 0));
  return radii.includes(2) ? radii : 0;
}

export function channelAt(point: HistoryPoint, frequencyHz: number): HistoryChannel | undefined {
  return point.channels.find((channel) => channel.frequencyHz === frequencyHz);
}

/** Every channel that the link had at any time in the range, lowest first. */
export function frequenciesOf({ points }: Points): number[] {
  const all = new Set(points.flatMap((point) => point.channels.map((channel) => channel.frequencyHz)));
  return [...all].sort((a, b) => a - b);
}

/** The stretches in which most minutes had no X-ray reading. */
export function noInputRanges({ points, stepSeconds }: Points): Range[] {
  const ranges: Range[] = [];
  for (const point of points.filter((each) => each.noInputMinutes * 2 > each.minutes)) {
    const fromMs = Date.parse(point.at);
    const toMs = fromMs + stepSeconds * 1000;
    const last = ranges.at(-1);
    if (last?.toMs === fromMs) last.toMs = toMs;
    else ranges.push({ fromMs, toMs });
  }
  return ranges;
}

export interface Peak {
  at: string;
  frequencyHz: number;
  db: number;
}

export function peakOf({ points }: Points, quantity: Quantity, frequenciesHz: readonly number[]): Peak | undefined {
  let peak: Peak | undefined;
  for (const { at, channels } of points) {
    for (const { frequencyHz, [quantity]: db } of channels) {
      if (db > (peak?.db ?? -Infinity) && frequenciesHz.includes(frequencyHz)) peak = { at, frequencyHz, db };
    }
  }
  return peak;
}
