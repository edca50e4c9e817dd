import { randomUUID } from 'node:crypto';
import type { Rule } from '#contract';
import type { Check, SpaceWeather, WatchedLink } from '../kinds/rule-kind.js';
import type { Episode } from './episode.js';
import { changeOf, newcomersTo, type CheckedEpisode } from './events.js';
import { adviceOf, observed, type LinkNow } from './follow-up.js';
import { isWorse, step } from './step.js';

/** What an episode is about. Only one that has not ended can have the same. */
export type Identity = Pick<Episode, 'ruleId' | 'kind' | 'link' | 'input' | 'subject'>;

/** A rule's check, with what it was made on. */
export interface RuleCheck {
  rule: Rule;
  link: WatchedLink | null;
  linkNow: LinkNow | null;
  weather: SpaceWeather;
  check: Check;
}

export function identityOf({ rule, link, check: { input, subject } }: RuleCheck): Identity {
  return { ruleId: rule.id, kind: rule.condition.kind, link, input: input ?? null, subject };
}

export const keyOf = ({ ruleId, kind, link, input, subject }: Identity): string =>
  `${ruleId} ${kind} ${link?.id} ${input} ${subject}`;

/** The episode after this check. Null where there is none, or a pending one came to nothing. */
export function stepEpisode(before: Episode | undefined, ruleCheck: RuleCheck, nowMs: number): CheckedEpisode | null {
  const { rule, linkNow, weather, check } = ruleCheck;
  const { match, scatteringInputs } = check;
  const { atMs } = weather.conditions;
  const state = step(before?.state ?? null, { match, staleInputs: weather.staleInputs, scatteringInputs }, rule, atMs);
  if (!state) return null;

  let told = before?.told ?? null;
  if (told && linkNow && match && !state.held) {
    // What 0.1 advised was not stored. A link without a channel is then told once more, in case it said otherwise.
    const advice = told.advice
      ? observed(told.advice, linkNow, atMs)
      : { ...adviceOf(linkNow, match), isBlackedOut: false };
    told = { ...told, advice };
  }
  const staysAcknowledged = before && !isWorse(state.severity, before.state.severity);
  const { ruleId, kind, link, input, subject } = identityOf(ruleCheck);
  const episode: Episode = {
    id: before?.id ?? randomUUID(),
    ruleId,
    kind,
    link,
    input,
    subject,
    ruleName: rule.name,
    state,
    endReason: state.phase === 'resolved' ? 'recovered' : null,
    acknowledgedAtMs: staysAcknowledged ? before.acknowledgedAtMs : null,
    told,
    resolvedAtMs: state.phase === 'resolved' ? nowMs : null,
    closed: false,
  };
  return { episode, match, linkNow };
}

/** Whether some destination has yet to hear something of the episode, muted or not. */
export function hasNews(checked: CheckedEpisode, rule: Rule, atMs: number, destinationIds: readonly string[]): boolean {
  return changeOf(checked, rule, atMs) !== null || newcomersTo(checked.episode, destinationIds).length > 0;
}
