import { expectedReturns, isBlackedOut, lostChannels, type ExpectedReturn } from '#contract';
import type { Recovery } from '#physics';
import type { Episode } from '../state/episode.js';
import type { AlertEvent } from '../state/events.js';
import { adviceOf } from '../state/follow-up.js';

/** The forecast's recoveries, by link id. */
export type Forecasts = ReadonlyMap<string, readonly Recovery[]>;

/** A forecast costs far more than a result, and a reader stops after the first few lines. */
const MOST_LINKS_FORECAST = 5;
/** Once this many back-at times have passed in vain, another would be no help. */
const MOST_MISSED_PROMISES = 2;

/** The links whose back-at times are given, by id, with the frequencies that they have lost. The events come worst first. */
export function linksToForecast(events: readonly AlertEvent[]): Map<string, number[]> {
  const lostHzByLink = new Map<string, number[]>();
  for (const { kind, episode, linkNow } of events) {
    if (lostHzByLink.size === MOST_LINKS_FORECAST) break;
    if (kind === 'ended' || !episode.link || !linkNow) continue;
    const lostHz = lostChannels(linkNow).map(({ frequencyHz }) => frequencyHz);
    if (lostHz.length > 0) lostHzByLink.set(episode.link.id, lostHz);
  }
  return lostHzByLink;
}

/** What an event's line says of when the link will be back. */
export function expectedOf(event: AlertEvent, forecasts: Forecasts): ExpectedReturn | undefined {
  const { episode, linkNow, match, followUp } = event;
  if (!episode.link || !linkNow || !match || episode.state.held) return undefined;
  const expected = expectedReturns(linkNow, forecasts.get(episode.link.id) ?? []).at(0);
  // That a lost channel has no time matters only where there is no other.
  if (!expected?.backAt) return isBlackedOut(linkNow) ? expected : undefined;
  const { missedPromises } = adviceOf(linkNow, match, episode.told?.advice, followUp);
  return missedPromises < MOST_MISSED_PROMISES ? expected : undefined;
}

/** The episodes, each with a note of the back-at time that its reader is about to be given. */
export function withPromises(
  episodes: readonly Episode[],
  events: readonly AlertEvent[],
  forecasts: Forecasts,
): Episode[] {
  const expected = new Map(events.map((event) => [event.episode.id, expectedOf(event, forecasts)]));
  return episodes.map((episode) => {
    const { told } = episode;
    const { frequencyHz, backAt } = expected.get(episode.id) ?? {};
    if (!told?.advice || !frequencyHz || !backAt) return episode;
    const promise = { frequencyHz, backAtMs: Date.parse(backAt) };
    return { ...episode, told: { ...told, advice: { ...told.advice, promise } } };
  });
}
