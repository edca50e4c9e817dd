import { SEVERITIES, type Message, type MessageAlert, type MessageType } from '#contract';
import { subjectOf } from '../state/episode.js';
import type { News } from '../state/news.js';
import type { Topic } from '../state/telling.js';
import { lineOf, type Recovery } from './wording.js';

/** A forecast costs far more than a result, and a reader stops after the first few lines. */
const MOST_LINKS_FORECAST = 5;

const TYPES: Record<Topic, { firing: MessageType; ended: MessageType }> = {
  links: { firing: 'alert.firing', ended: 'alert.resolved' },
  feeds: { firing: 'feed.stale', ended: 'feed.recovered' },
};

const STALE_HEADLINE = 'Fadewatch is missing data, and assumes a quiet day where it has none.';

export interface MessageContext {
  atMs: number;
  simulated: boolean;
  /** With a closing slash. */
  dashboardUrl: string;
  /** By link id. */
  recoveries: ReadonlyMap<string, readonly Recovery[]>;
}

const isEnded = ({ kind }: News): boolean => kind === 'ended';

/** What fires before what has ended; then by severity, the Sun before links, and the highest reading. */
function worstFirst(news: readonly News[]): News[] {
  const rank = ({ episode }: News): number => SEVERITIES.indexOf(episode.state.severity);
  return news.toSorted(
    (a, b) =>
      Number(isEnded(a)) - Number(isEnded(b)) ||
      rank(b) - rank(a) ||
      Number(a.episode.link !== null) - Number(b.episode.link !== null) ||
      (b.finding?.value ?? 0) - (a.finding?.value ?? 0),
  );
}

/** The channels whose back-at times the leading lines give, by link id. */
export function channelsToForecast(news: readonly News[]): Map<string, number[]> {
  const channels = new Map<string, number[]>();
  for (const { episode, advice } of worstFirst(news).filter((item) => !isEnded(item))) {
    if (channels.size === MOST_LINKS_FORECAST) break;
    if (episode.link && advice?.lostHz.length) channels.set(episode.link.id, advice.lostHz);
  }
  return channels;
}

/** `news` is not empty. */
export function messageOf(topic: Topic, news: readonly News[], context: MessageContext): Message {
  const ordered = worstFirst(news);
  const firing = ordered.filter((item) => !isEnded(item));
  const speakers = speakersOf(ordered);
  return {
    type: TYPES[topic][firing.length > 0 ? 'firing' : 'ended'],
    at: new Date(context.atMs).toISOString(),
    simulated: context.simulated,
    headline: topic === 'feeds' && firing.length > 0 ? STALE_HEADLINE : causesOf(firing),
    url: `${context.dashboardUrl}#/alerts`,
    alerts: ordered.map((item) => alertOf(topic, item, speakers.get(item) ?? item, context)),
  };
}

/** A link that recovers under several rules is told once: all take the line of the longest episode. */
function speakersOf(news: readonly News[]): Map<News, News> {
  const durationMs = ({ episode: { state } }: News): number => (state.clearedAtMs ?? 0) - state.startedAtMs;
  const recovered = news.filter(
    (item) => item.episode.link && item.episode.endReason === 'recovered' && !item.linkIsAlerting,
  );
  const shortestFirst = recovered.sort((a, b) => durationMs(a) - durationMs(b));
  const longest = new Map(shortestFirst.map((item) => [item.episode.link?.id, item]));
  return new Map(recovered.map((item) => [item, longest.get(item.episode.link?.id) ?? item]));
}

function causesOf(firing: readonly News[]): string {
  const causes = new Set(firing.map(({ episode, finding }) => (finding ?? episode.state.peak).cause));
  causes.delete('');
  return [...causes].map((cause) => `${cause}.`).join(' ');
}

function alertOf(
  topic: Topic,
  news: News,
  speaker: News,
  { atMs, dashboardUrl, recoveries }: MessageContext,
): MessageAlert {
  const { episode, finding, kind, advice } = news;
  const { link, state } = episode;
  const { value, unit, frequencyHz, cause } = finding ?? state.peak;
  const forecast = (link && recoveries.get(link.id)) ?? [];
  return {
    episodeId: episode.id,
    type: TYPES[topic][isEnded(news) ? 'ended' : 'firing'],
    linkId: link?.id ?? null,
    tags: link?.tags ?? [],
    severity: state.severity,
    subject: subjectOf(episode),
    text: lineOf(speaker, atMs, forecast),
    url: `${dashboardUrl}#/${link && episode.endReason !== 'link-deleted' ? `links/${link.id}` : 'alerts'}`,
    details: {
      event: kind,
      ruleId: episode.ruleId,
      ruleName: episode.ruleName,
      input: episode.input,
      startedAt: new Date(state.startedAtMs).toISOString(),
      endReason: episode.endReason,
      cause,
      value,
      unit,
      frequencyHz,
      bestFrequencyHz: advice?.bestFrequencyHz,
      backAt: forecast.find((recovery) => recovery.frequencyHz === frequencyHz)?.backAt,
    },
  };
}
