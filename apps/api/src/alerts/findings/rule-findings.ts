import type { RuleScope, RuleSpec } from '#contract';
import type { InputId } from '#physics';
import type { Finding } from '../state/step.js';
import { findAbsorption, findLoss, type LinkMinute } from './channels.js';
import { findStaleFeeds } from './feeds.js';
import { findOnScale, isExposed } from './scales.js';
import type { Sky } from './sky.js';

export interface WatchedLink {
  id: string;
  name: string;
  tags: string[];
}

/** A rule has one alert for each key: the input that it is about, or null where it is about channels. */
export type Findings = Iterable<readonly [InputId | null, Finding | null]>;

export function coversLink(scope: RuleScope, link: WatchedLink): boolean {
  if (scope.kind === 'all') return true;
  return scope.kind === 'tag' ? link.tags.includes(scope.tag) : scope.linkId === link.id;
}

/** A scale rule for all links is about the Sun, and raises one alert however many links there are. */
export function isPerLink({ condition, scope }: RuleSpec): boolean {
  return 'normallyUsableOnly' in condition || scope.kind !== 'all';
}

/** For a rule that is not per link. */
export function findInSky({ condition }: RuleSpec, sky: Sky, failingFeeds: readonly InputId[]): Findings {
  if (condition.kind === 'feed-stale') return findStaleFeeds(condition, sky, failingFeeds);
  return 'normallyUsableOnly' in condition ? [] : findOnScale(condition, sky);
}

/** For a link that the rule covers. There is nothing to find on one that no longer has the rule's channel. */
export function findOnLink({ condition, scope }: RuleSpec, whole: LinkMinute, sky: Sky): Findings {
  const minute =
    scope.kind === 'channel'
      ? { ...whole, channels: whole.channels.filter(({ frequencyHz }) => frequencyHz === scope.frequencyHz) }
      : whole;
  if (minute.channels.length === 0) return [];

  switch (condition.kind) {
    case 'absorption':
      return [[null, findAbsorption(condition, minute, sky)]];
    case 'channel-lost':
    case 'no-usable-channel':
      return [[null, findLoss(condition, minute, sky)]];
    case 'feed-stale':
      return [];
    default:
      return [...findOnScale(condition, sky)].map(([input, found]) => [input, isExposed(minute, input) ? found : null]);
  }
}
