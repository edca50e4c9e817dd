import type { LinkResult } from '#physics';
import { hashOf } from '../../platform/hash.js';
import { isSameData } from '../../platform/same-data.js';
import type { SpaceWeather, WatchedLink } from '../kinds/rule-kind.js';
import { checkLink, coversLink, isPerLink } from '../kinds/rule-kinds.js';
import { hasNews, identityOf, keyOf, stepEpisode } from './episode-step.js';
import type { Episode } from './episode.js';
import type { LinkNow } from './follow-up.js';
import { isAudible, isToldAndActive, type SendingRules } from './message-plan.js';
import { isMuted } from './muting.js';

/** All that the step of a link's alerts depends on, apart from the link, its result and its episodes. */
export interface Circumstances extends Pick<SendingRules, 'rules' | 'muting' | 'destinationIds'> {
  weather: SpaceWeather;
}

export interface QuietStep {
  changed: Episode[];
  /** Whether the link has an alert for which the recoveries of other links wait. */
  hasToldAlert: boolean;
}

export function digestOf({ rules, muting, destinationIds, weather }: Circumstances): number {
  return hashOf(JSON.stringify([rules, muting, destinationIds, weather]));
}

/**
 * Steps a link's unclosed episodes as a `RuleRun` would, provided that none begins, ends or has anything to say. Such a
 * step concerns no other link. Otherwise it gives null, and the link is left to the run.
 */
export function stepQuietly(
  link: WatchedLink,
  linkNow: LinkNow & Pick<LinkResult, 'inputs'>,
  episodes: readonly Episode[],
  { rules, muting, destinationIds, weather }: Circumstances,
): QuietStep | null {
  const { atMs, inputs } = weather.conditions;
  if (!isSameData(linkNow.inputs, inputs) || episodes.some(({ state }) => state.phase === 'resolved')) return null;

  const unchecked = new Map(episodes.map((episode) => [keyOf(episode), episode]));
  const quiet: QuietStep = { changed: [], hasToldAlert: false };
  for (const rule of rules) {
    if (!rule.enabled || !isPerLink(rule) || !coversLink(rule.scope, link)) continue;
    for (const check of checkLink(rule, { weather, link, minute: linkNow }) ?? []) {
      if (!check.match && episodes.length === 0) continue;
      const ruleCheck = { rule, link, linkNow, weather, check };
      const key = keyOf(identityOf(ruleCheck));
      const before = unchecked.get(key);
      const checked = stepEpisode(before, ruleCheck, atMs);
      if (!before && !checked) continue;
      if (!before || !checked || checked.episode.state.phase === 'resolved') return null;
      const { episode } = checked;
      if (hasNews(checked, rule, atMs, destinationIds) && !isMuted(episode, muting)) return null;
      unchecked.delete(key);
      if (!isSameData(episode, before)) quiet.changed.push(episode);
      quiet.hasToldAlert ||= isToldAndActive(episode) && isAudible(episode, 'links', muting);
    }
  }
  return unchecked.size === 0 ? quiet : null;
}
