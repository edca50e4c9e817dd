import type { Rule } from '#contract';
import { MINUTE_MS } from '#physics';
import type { Episode } from './episode.js';
import { isWorse, type Finding } from './step.js';

const RECOVERY_INTERVAL_MS = 15 * MINUTE_MS;
const LONGEST_FEED_WAIT_MS = 2 * MINUTE_MS;
/** A feed that has been failing is tried at every fourth poll. */
const POLLS_WAITED = 5;

/** An episode, with what this evaluation saw of it. */
export interface Sighting {
  episode: Episode;
  finding: Finding | null;
}

export interface Advice {
  /** Null when no channel is usable. */
  bestFrequencyHz: number | null;
  /** The channels that would be usable now on a quiet day, and are not. */
  lostHz: number[];
}

export interface News extends Sighting {
  kind: 'fired' | 'escalated' | 'reminder' | 'ended';
  /** Null without a link's result for this minute. */
  advice: Advice | null;
  /** Whether any alert on the same link is active. */
  linkIsAlerting: boolean;
  /** Those that are to hear of it, if their filters let them. */
  destinationIds: readonly string[];
}

/** How an episode differs from what was last told of it. What was muted therefore stays news while it stays true. */
export function newsKind(episode: Episode, rule: Rule | undefined, atMs: number): News['kind'] | null {
  const { state, told } = episode;
  if (state.phase === 'resolved') return told ? 'ended' : null;
  if (state.phase !== 'firing' || episode.acknowledgedAtMs !== null) return null;
  if (!told) return 'fired';
  if (isWorse(state.severity, told.severity)) return 'escalated';
  return atMs - told.atMs >= (rule?.remindMinutes ?? Infinity) * MINUTE_MS ? 'reminder' : null;
}

/** The destinations that were added or switched on after an alert was told, while it is still firing. */
export function newcomersTo({ state, told }: Episode, destinationIds: readonly string[]): string[] {
  return state.phase === 'firing' && told ? destinationIds.filter((id) => !told.destinationIds.includes(id)) : [];
}

/**
 * Links recover from one flare minutes apart, so a recovery waits for company, unless it is the last or the previous
 * message is old. `firing` are the alerts that have been told and are still active.
 */
export function linkRecoveriesWait(firing: readonly Episode[], sinceMessageMs: number): boolean {
  // A clock that was set back gives a negative time.
  return firing.length > 0 && Math.abs(sinceMessageMs) < RECOVERY_INTERVAL_MS;
}

/** Feeds that were lost together come back a few polls apart, so the first waits briefly for the others. */
export function feedRecoveriesWait(
  news: readonly News[],
  firing: readonly Episode[],
  { nowMs, pollMs }: { nowMs: number; pollMs: number },
): boolean {
  return news.every(
    ({ episode: { resolvedAtMs, told } }) =>
      Math.abs(nowMs - (resolvedAtMs ?? -Infinity)) < Math.min(POLLS_WAITED * pollMs, LONGEST_FEED_WAIT_MS) &&
      firing.some((other) => other.told?.atMs === told?.atMs),
  );
}
