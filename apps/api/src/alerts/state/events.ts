import { isBlackedOut, type Rule } from '#contract';
import { DAY_MS, MINUTE_MS } from '#physics';
import type { RuleMatch } from '../kinds/rule-kind.js';
import { definitionOf } from '../kinds/rule-kinds.js';
import type { Episode } from './episode.js';
import { followUpOf, suffersFrom, type FollowUp, type LinkNow } from './follow-up.js';
import { isWorse } from './step.js';

/** An episode, with what this evaluation saw of it. */
export interface CheckedEpisode {
  episode: Episode;
  match: RuleMatch | null;
  /** Null for an alert on no link, or on one with no result for this minute. */
  linkNow: LinkNow | null;
}

/** What is to be said of an episode. */
export interface AlertEvent extends CheckedEpisode {
  kind: 'fired' | 'escalated' | 'updated' | 'reminder' | 'ended';
  /** Why it is `updated`. */
  followUp?: FollowUp;
  /** Whether any alert on the same link is active. */
  linkIsAlerting: boolean;
  /** The destinations that are to hear of the event, if their filters let them. */
  destinationIds: readonly string[];
}

/** How an episode differs from what was last told of it. What was muted is therefore told later, if it is still true. */
export function changeOf(
  checked: CheckedEpisode,
  rule: Rule | undefined,
  atMs: number,
): Pick<AlertEvent, 'kind' | 'followUp'> | null {
  const { state, told, acknowledgedAtMs } = checked.episode;
  if (state.phase === 'resolved') return told && { kind: 'ended' };
  if (state.phase !== 'firing') return null;
  const isAcknowledged = acknowledgedAtMs !== null;
  if (!told) return isAcknowledged ? null : { kind: 'fired' };
  if (!isAcknowledged && isWorse(state.severity, told.severity)) return { kind: 'escalated' };

  const sinceToldMs = atMs - told.atMs;
  const followed = followedLink(checked);
  // Acknowledging stops repetition, but not a correction of what was said.
  const followUp = followed && told.advice && followUpOf(told.advice, followed, atMs, sinceToldMs);
  if (followUp) return { kind: 'updated', followUp };

  const remindMs = (rule?.remindMinutes ?? Infinity) * MINUTE_MS;
  const dueMs = followed && isBlackedOut(followed.link) ? Math.min(remindMs, DAY_MS) : remindMs;
  return !isAcknowledged && sinceToldMs >= dueMs ? { kind: 'reminder' } : null;
}

/** The link that an alert keeps its reader up to date on, if it does now. Under a stale input its figures mean nothing. */
function followedLink({ episode, match, linkNow }: CheckedEpisode): { link: LinkNow; match: RuleMatch } | null {
  const { follows } = definitionOf(episode.kind);
  if (!follows || !linkNow || !match || episode.state.held) return null;
  return follows === 'link' || suffersFrom(linkNow, match.causes[0]) ? { link: linkNow, match } : null;
}

/** The destinations that were added or switched on after an alert was told, while it is still firing. */
export function newcomersTo({ state, told }: Episode, destinationIds: readonly string[]): string[] {
  return state.phase === 'firing' && told ? destinationIds.filter((id) => !told.destinationIds.includes(id)) : [];
}
