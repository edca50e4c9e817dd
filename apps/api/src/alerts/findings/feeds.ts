import type { Feed, RuleCondition } from '#contract';
import { MINUTE_MS, STALE_AFTER_MS, type InputId } from '#physics';
import type { Finding } from '../state/step.js';
import type { InputFindings } from './scales.js';
import type { Sky } from './sky.js';

type FeedCondition = Extract<RuleCondition, { kind: 'feed-stale' }>;

/**
 * The feeds whose last poll failed, or null while a stale one has not been polled since it went stale. After a start
 * or a sleep every input is old, and that says nothing of its feed.
 */
export function failingFeedsOf(feeds: readonly Feed[]): InputId[] | null {
  const isJudged = ({ state, observedAt, polledAt, staleAfterSeconds }: Feed): boolean => {
    const staleFromMs = observedAt === null ? -Infinity : Date.parse(observedAt) + 1000 * staleAfterSeconds;
    return state === 'live' || (polledAt !== null && Date.parse(polledAt) > staleFromMs);
  };
  return feeds.every(isJudged) ? feeds.filter(({ fault }) => fault !== null).map(({ id }) => id) : null;
}

/**
 * Inputs go stale at very different ages, so one broken connection would be told four times over three days. When no
 * feed can be fetched, all count as lost as soon as the X-rays, which go first, are stale.
 */
export function findStaleFeeds(condition: FeedCondition, sky: Sky, failingFeeds: readonly InputId[]): InputFindings {
  const { inputs, atMs } = sky.conditions;
  const isOutage = failingFeeds.length === Object.keys(inputs).length && sky.staleInputs.includes('xray');

  const find = (feed: InputId): Finding | null => {
    const { observedAt } = inputs[feed];
    const ageMs = observedAt === null ? 0 : atMs - Date.parse(observedAt);
    const isLost = isOutage || sky.staleInputs.includes(feed);
    if (!isLost && ageMs <= (STALE_AFTER_MS[feed] * condition.clearPct) / 100) return null;

    const newest = observedAt === null ? 'no reading yet' : `no reading since ${formatUtc(observedAt)}`;
    return {
      level: isLost ? 'firing' : 'lingering',
      value: Math.round(ageMs / MINUTE_MS),
      unit: 'min',
      frequencyHz: null,
      summary: failingFeeds.includes(feed) ? `cannot be fetched, ${newest}` : newest,
      cause: '',
      restsOn: null,
    };
  };
  return new Map(condition.feeds.map((feed) => [feed, find(feed)]));
}

const formatUtc = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)}Z`;
