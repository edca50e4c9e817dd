import type { EndReason } from '#contract';
import { formatKhz, MINUTE_MS } from '#physics';
import { subjectOf } from '../state/episode.js';
import type { News } from '../state/news.js';

export interface Recovery {
  frequencyHz: number;
  backAt: string | null;
}

const ENDINGS: Record<Exclude<EndReason, 'recovered'>, string> = {
  'rule-disabled': 'its rule was switched off',
  'rule-deleted': 'its rule was deleted',
  'link-deleted': 'the link was deleted',
  'out-of-scope': 'its rule no longer covers it',
};

const formatClock = (atMs: number): string => `${new Date(atMs).toISOString().slice(11, 16)}Z`;

function formatDuration(ms: number): string {
  const minutes = Math.max(1, Math.round(ms / MINUTE_MS));
  return minutes < 120 ? `${minutes} min` : `${Math.round(minutes / 60)} h`;
}

/** One line of a message. `recoveries` are the forecast for the link's lost channels. */
export function lineOf(news: News, atMs: number, recoveries: readonly Recovery[]): string {
  const sentences = news.kind === 'ended' ? ending(news) : [trouble(news, atMs), ...outlook(news, recoveries)];
  return sentences.map((sentence) => `${sentence}.`).join(' ');
}

function trouble({ episode, finding, kind }: News, atMs: number): string {
  const { state } = episode;
  const { summary } = finding ?? state.peak;
  const subject = subjectOf(episode);
  if (kind === 'escalated') return `${subject}, now ${state.severity}: ${summary}`;
  if (kind === 'reminder') return `${subject}, for ${formatDuration(atMs - state.startedAtMs)} now: ${summary}`;
  return `${subject}: ${summary}`;
}

function outlook({ episode, finding, advice }: News, recoveries: readonly Recovery[]): string[] {
  if (episode.state.held) return ['Its input is stale, so this may be out of date'];
  if (!advice) return [];
  const { bestFrequencyHz } = advice;
  const namedHz = finding?.frequencyHz;
  if (bestFrequencyHz === null) return ['No channel is usable', ...firstBack(recoveries)];
  if (bestFrequencyHz === namedHz) return ['It is still the best channel'];
  const named = recoveries.filter(({ frequencyHz }) => frequencyHz === namedHz);
  return [`Try ${formatKhz(bestFrequencyHz)}`, ...firstBack(named)];
}

function firstBack(recoveries: readonly Recovery[]): string[] {
  return recoveries
    .flatMap(({ frequencyHz, backAt }) => (backAt ? [{ frequencyHz, backAtMs: Date.parse(backAt) }] : []))
    .sort((a, b) => a.backAtMs - b.backAtMs)
    .slice(0, 1)
    .map(({ frequencyHz, backAtMs }) => `${formatKhz(frequencyHz)} back at about ${formatClock(backAtMs)}`);
}

function ending({ episode, advice, linkIsAlerting }: News): string[] {
  const { state, endReason, link, kind, ruleName } = episode;
  const subject = subjectOf(episode);
  if (endReason && endReason !== 'recovered') return [`${subject}: alert ended because ${ENDINGS[endReason]}`];

  const endedAtMs = state.clearedAtMs ?? state.startedAtMs;
  const when = `at ${formatClock(endedAtMs)}, after ${formatDuration(endedAtMs - state.startedAtMs)}`;
  if (!link) return [`${subject}: ${kind === 'feed-stale' ? 'live again' : 'ended'} ${when}`];
  if (linkIsAlerting) return [`${subject}: "${ruleName}" cleared ${when}`, 'Another alert on it is active'];
  const bestFrequencyHz = advice?.bestFrequencyHz;
  if (bestFrequencyHz === null) return [`${subject}: alert cleared ${when}`, 'No channel is usable at this hour'];
  return [`${subject}: recovered ${when}`, ...(bestFrequencyHz ? [`Best channel ${formatKhz(bestFrequencyHz)}`] : [])];
}
