import type { Rule } from '#contract';
import type { Episode } from './episode.js';
import { isMuted, type Muting } from './muting.js';
import { feedRecoveriesWait, linkRecoveriesWait, newcomersTo, newsKind } from './news.js';
import type { Advice, News, Sighting } from './news.js';

/** Each has at most one message of news an evaluation. */
export const TOPICS = ['links', 'feeds'] as const;
export type Topic = (typeof TOPICS)[number];

/** What decides who is told, and when. */
export interface Listening {
  rules: readonly Rule[];
  muting: Muting;
  /** Those that are switched on. */
  destinationIds: readonly string[];
  lastLinkMessageMs: number | undefined;
  /** The clock, of which an evaluation's time is the whole minute. */
  nowMs: number;
  pollMs: number;
}

/** What an evaluation has to say on one topic. */
export interface Telling {
  news: News[];
  /** Alerts that were told before, for the destinations that have come since. */
  missed: News[];
  /** Whether recoveries are held back, to be told with others. */
  isWaiting: boolean;
}

/** What an evaluation saw, once every rule has been stepped. */
export interface Seen {
  atMs: number;
  sightings: readonly Sighting[];
  /** Those that could not be looked at are among them. */
  active: readonly Episode[];
  adviceByLink: ReadonlyMap<string, Advice | null>;
}

const topicOf = ({ kind }: Episode): Topic => (kind === 'feed-stale' ? 'feeds' : 'links');

export function tellingOf(
  topic: Topic,
  { atMs, sightings, active, adviceByLink }: Seen,
  listening: Listening,
): Telling {
  const { muting, destinationIds, lastLinkMessageMs } = listening;
  const isHeard = (episode: Episode): boolean => topicOf(episode) === topic && !isMuted(episode, muting);
  const rules = new Map(listening.rules.map((rule) => [rule.id, rule]));
  const alertingLinkIds = new Set(active.map(({ link }) => link?.id));

  const news: News[] = [];
  const missed: News[] = [];
  for (const { episode, finding } of sightings.filter(({ episode }) => isHeard(episode))) {
    const { link, told } = episode;
    const advice = (link && adviceByLink.get(link.id)) ?? null;
    const item = { episode, finding, advice, linkIsAlerting: !!link && alertingLinkIds.has(link.id) };
    const kind = newsKind(episode, rules.get(episode.ruleId), atMs);
    const newcomers = newcomersTo(episode, destinationIds);
    if (kind === 'ended') news.push({ ...item, kind, destinationIds: told?.destinationIds ?? [] });
    else if (kind) news.push({ ...item, kind, destinationIds });
    else if (newcomers.length > 0) missed.push({ ...item, kind: 'fired', destinationIds: newcomers });
  }

  const firing = active.filter((episode) => episode.told !== null && isHeard(episode));
  const isWaiting =
    news.length > 0 &&
    news.every(({ kind }) => kind === 'ended') &&
    (topic === 'feeds'
      ? feedRecoveriesWait(news, firing, listening)
      : linkRecoveriesWait(firing, atMs - (lastLinkMessageMs ?? -Infinity)));
  return { news: isWaiting ? [] : news, missed, isWaiting };
}

/** The episodes of the sightings, with what the tellings say of them noted. */
export function afterTelling(tellings: readonly Telling[], { atMs, sightings }: Seen): Episode[] {
  const byEpisode = (items: News[]): Map<Episode, News> => new Map(items.map((item) => [item.episode, item]));
  const news = byEpisode(tellings.flatMap((telling) => telling.news));
  const missed = byEpisode(tellings.flatMap((telling) => telling.missed));

  return sightings.map(({ episode }) => {
    const { state, told } = episode;
    if (state.phase === 'resolved') return { ...episode, closed: news.has(episode) || told === null };
    const item = news.get(episode) ?? missed.get(episode);
    if (!item) return episode;
    // A newcomer's message puts off no reminder for the others.
    const last = told && missed.has(episode) ? told : { severity: state.severity, atMs };
    const destinationIds = [...new Set([...(told?.destinationIds ?? []), ...item.destinationIds])];
    return { ...episode, told: { ...last, destinationIds } };
  });
}
