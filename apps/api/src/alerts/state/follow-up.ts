import { CAUSE_WORDS, causesOf, isBlackedOut, lostChannels, type AdvisedLink } from '#contract';
import { isUsable, MINUTE_MS, type Cause } from '#physics';
import type { LinkMinute, RuleMatch } from '../kinds/rule-kind.js';

/** A link's result for this minute, as far as messages speak of it. */
export type LinkNow = LinkMinute & AdvisedLink;

/** What the last message about an alert said of its link, and so what its reader believes. */
export interface Advice {
  cause: Cause | null;
  /** The channel to use. Null where none was usable. */
  frequencyHz: number | null;
  /** Whether a disturbance was the reason that no channel was usable. */
  isBlackedOut: boolean;
  /** Since when a link that had no channel has had one again. */
  usableSinceMs: number | null;
  promise: { frequencyHz: number; backAtMs: number } | null;
  /** How many back-at times in a row have passed with the channel still lost. */
  missedPromises: number;
}

/** Why an open alert speaks again. */
export type FollowUp = 'last-channel-gone' | 'advised-channel-gone' | 'cause-changed' | 'overdue' | 'channel-back';

/** A rising flare takes a channel a minute. Only the loss of the last one is told sooner than this after a message. */
const LEAST_GAP_MS = 5 * MINUTE_MS;
/** Two causes of like size may take turns, so a change of cause is told no sooner than this. */
const LEAST_CAUSE_GAP_MS = 15 * MINUTE_MS;
/** How long a channel must have worked before a link that had none counts as back, after a brief or a lasting event. */
const STEADY_MS = { brief: 10 * MINUTE_MS, lasting: 30 * MINUTE_MS };
/** How far a back-at time may be missed, either way, before that is told. A link with another channel can wait. */
const TOLERANCE_MS = { blackedOut: 20 * MINUTE_MS, working: 60 * MINUTE_MS };

/** The advice of a message that is sent now. Its promise is added once the forecast is known. */
export function adviceOf(link: LinkNow, match: RuleMatch, before?: Advice, followUp?: FollowUp): Advice {
  const missedBefore = isBlackedOut(link) || followUp === 'overdue' ? (before?.missedPromises ?? 0) : 0;
  return {
    cause: match.causes.at(0) ?? null,
    frequencyHz: link.bestFrequencyHz,
    isBlackedOut: isBlackedOut(link),
    usableSinceMs: null,
    promise: null,
    missedPromises: followUp === 'cause-changed' ? 0 : missedBefore + Number(followUp === 'overdue'),
  };
}

/** Notes what needs no message: a channel that has begun to work again, and one that came back as promised. */
export function observed(advice: Advice, link: LinkNow, atMs: number): Advice {
  const { promise, frequencyHz } = advice;
  if (frequencyHz !== null) {
    const isKept = promise && atMs >= promise.backAtMs && !isStillLost(link, promise.frequencyHz);
    return isKept ? { ...advice, promise: null, missedPromises: 0 } : advice;
  }
  const usableSinceMs = link.bestFrequencyHz === null ? null : Math.min(advice.usableSinceMs ?? atMs, atMs);
  const isAsPromised =
    promise !== null &&
    usableSinceMs !== null &&
    atMs - usableSinceMs >= steadyMsOf(advice) &&
    Math.abs(usableSinceMs - promise.backAtMs) <= TOLERANCE_MS.blackedOut &&
    hasUsable(link, promise.frequencyHz);
  if (!isAsPromised) return { ...advice, usableSinceMs };
  const back = { frequencyHz: promise.frequencyHz, isBlackedOut: false, usableSinceMs: null };
  return { ...advice, ...back, promise: null, missedPromises: 0 };
}

/** How the link now differs from what its reader believes, where that is worth a message. */
export function followUpOf(
  advice: Advice,
  { link, match }: { link: LinkNow; match: RuleMatch },
  atMs: number,
  sinceToldMs: number,
): FollowUp | null {
  const { frequencyHz, promise, usableSinceMs, cause } = advice;
  const hasChannel = link.bestFrequencyHz !== null;
  if (!hasChannel && frequencyHz !== null) return 'last-channel-gone';
  if (Math.abs(sinceToldMs) < LEAST_GAP_MS) return null;

  const hasOtherCause =
    cause !== null && match.causes.length > 0 && !match.causes.some((each) => isSameEvent(each, cause));
  if (hasOtherCause && match.level !== 'lingering' && Math.abs(sinceToldMs) >= LEAST_CAUSE_GAP_MS)
    return 'cause-changed';
  if (frequencyHz !== null && !hasUsable(link, frequencyHz)) return 'advised-channel-gone';
  if (usableSinceMs !== null && atMs - usableSinceMs >= steadyMsOf(advice)) return 'channel-back';
  // The reader was told that the link is closed as on any day, and by now it would have opened.
  if (!advice.isBlackedOut && isBlackedOut(link) && wouldWork(link)) return 'last-channel-gone';

  const toleranceMs = TOLERANCE_MS[hasChannel ? 'working' : 'blackedOut'];
  return promise && atMs - promise.backAtMs >= toleranceMs && isStillLost(link, promise.frequencyHz) ? 'overdue' : null;
}

/** Whether the link's lost channels, or failing those its others, suffer from this cause. */
export function suffersFrom(link: LinkNow, cause: Cause | undefined): boolean {
  const lost = lostChannels(link);
  return (lost.length > 0 ? lost : link.channels).some((channel) => isSameEvent(causesOf(channel).at(0), cause));
}

/** The aurora and the fallen MUF are two sides of one storm, and take turns as the day goes round. */
const isSameEvent = (a: Cause | undefined, b: Cause | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && CAUSE_WORDS[a].input === 'kp' && CAUSE_WORDS[b].input === 'kp');

const steadyMsOf = ({ cause }: Advice): number =>
  STEADY_MS[CAUSE_WORDS[cause ?? 'quiet'].isLasting ? 'lasting' : 'brief'];

const wouldWork = ({ channels }: LinkNow): boolean => channels.some(({ quietStatus }) => isUsable(quietStatus));

const hasUsable = ({ channels }: LinkNow, hz: number): boolean =>
  channels.some(({ frequencyHz, status }) => frequencyHz === hz && isUsable(status));

/** A link that is still blacked out has not come back, whichever of its channels was promised. */
const isStillLost = (link: LinkNow, hz: number): boolean =>
  isBlackedOut(link) || lostChannels(link).some(({ frequencyHz }) => frequencyHz === hz);
