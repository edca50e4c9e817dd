import type { RecoveriesReply } from '#contract';
import type { Recovery } from '#physics';
import type { TimeFormat } from '../preferences/time-format.js';
import { useRead } from '../server/queries.js';
import type { LiveResult } from './live-results.js';
import { isLost } from './standing.js';

/** When each channel that is lost right now will be back. It fetches nothing for a link that has lost none. */
export function useRecoveries(result: LiveResult | undefined): Recovery[] {
  const lostHz = result?.channels.filter(isLost).map(({ frequencyHz }) => frequencyHz) ?? [];
  const { data } = useRead<RecoveriesReply>('outlook', 'recoveries', {
    query: { linkIds: result?.linkId },
    enabled: lostHz.length > 0,
    keepPrevious: true,
    version: result?.arrival,
  });
  return data?.items.at(0)?.recoveries.filter(({ frequencyHz }) => lostHz.includes(frequencyHz)) ?? [];
}

export function firstBack(recoveries: readonly Recovery[]): Recovery | undefined {
  return recoveries.toSorted((a, b) => (a.backAt ?? 'never').localeCompare(b.backAt ?? 'never')).at(0);
}

/** Sooner than this, a time just past midnight needs no day. */
const SOON_MS = 3 * 3_600_000;

/** "back at about 14:35Z", as seen from the time `at`. */
export function backWhen({ backAt }: Recovery, at: string, format: TimeFormat): string {
  if (!backAt) return 'not back within a day';
  const isTomorrow = format.day(backAt) !== format.day(at) && Date.parse(backAt) - Date.parse(at) > SOON_MS;
  return `back ${isTomorrow ? 'tomorrow,' : 'at'} about ${format.time(backAt)}`;
}

/** "14:20 to 15:05Z" */
export function backRange({ earliestAt, latestAt }: Recovery, format: TimeFormat): string | undefined {
  if (!earliestAt) return undefined;
  return latestAt ? `${format.clock(earliestAt)} to ${format.time(latestAt)}` : `${format.time(earliestAt)} at best`;
}
