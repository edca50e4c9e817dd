import { MINUTE_MS } from '../sun/durations.js';
import type { IngestedProfile } from '../profile/types.js';
import { channelAt, modelLink } from '../propagation/link-model.js';
import { isUsable } from '../propagation/status.js';
import type { LinkSpec } from '../propagation/types.js';
import { FORECAST_SPAN_MS, type Outlook, type Pace } from './outlook.js';

/** When a channel that is not usable now will be. Null is not within 24 hours. */
export interface Recovery {
  frequencyHz: number;
  backAt: string | null;
  /** The range, for a disturbance that passes as quickly, or as slowly, as one in ten does. */
  earliestAt: string | null;
  latestAt: string | null;
}

/** The minutes ahead at which a channel is tried: close together at first, then half an hour apart. */
const TRIED_MINUTES = ((): number[] => {
  const minutes = [0];
  for (let minute = 4; minute < FORECAST_SPAN_MS / MINUTE_MS; minute += Math.min(Math.ceil(minute / 2), 30))
    minutes.push(minute);
  return [...minutes, FORECAST_SPAN_MS / MINUTE_MS];
})();

export function recoveriesOf(
  link: LinkSpec,
  outlook: Outlook,
  nowMs: number,
  profiles: readonly IngestedProfile[],
): Recovery[] {
  const usableByConditions = new Map<string, boolean[]>();
  const usableAt = (minute: number, pace: Pace): boolean[] => {
    const conditions = outlook(nowMs + minute * MINUTE_MS, pace);
    // Once a flare has died away the three paces agree, and share one evaluation.
    const flareWm2 = Math.max(conditions.xray.longWm2, conditions.calibration.backgroundWm2);
    const key = `${minute} ${flareWm2} ${conditions.protons.at(0)?.pfu}`;
    let usable = usableByConditions.get(key);
    if (!usable) {
      const model = modelLink(link, conditions, profiles);
      usable = link.channels.map((channel) => isUsable(channelAt(model, channel).status));
      usableByConditions.set(key, usable);
    }
    return usable;
  };
  const timeOf = (minute: number): string | null =>
    minute === Infinity ? null : new Date(nowMs + minute * MINUTE_MS).toISOString();

  const usableNow = usableAt(0, 'usual');
  return link.channels.flatMap(({ frequencyHz }, channel) => {
    if (usableNow[channel]) return [];
    const backAfter = (pace: Pace): number => firstMinute((minute) => usableAt(minute, pace)[channel]);
    const usual = backAfter('usual');
    const earliest = Math.min(backAfter('fast'), usual);
    const latest = usual === Infinity ? usual : Math.max(backAfter('slow'), usual);
    return [{ frequencyHz, backAt: timeOf(usual), earliestAt: timeOf(earliest), latestAt: timeOf(latest) }];
  });
}

/** The first minute of the first opening that a tried minute falls in, or Infinity where none does. */
function firstMinute(isOpenAt: (minute: number) => boolean): number {
  const tried = TRIED_MINUTES.findIndex((minute) => minute > 0 && isOpenAt(minute));
  if (tried < 0) return Infinity;
  let closed = TRIED_MINUTES[tried - 1];
  let open = TRIED_MINUTES[tried];
  while (open - closed > 1) {
    const middle = (closed + open) >> 1;
    if (isOpenAt(middle)) open = middle;
    else closed = middle;
  }
  return open;
}
