import type { EndReason, RuleKind, Severity } from '#contract';
import type { InputId } from '#physics';
import type { WatchedLink } from '../findings/rule-findings.js';
import type { AlertState } from './step.js';

/** One alert from its start to its end. */
export interface Episode {
  id: string;
  ruleId: string;
  ruleName: string;
  kind: RuleKind;
  link: WatchedLink | null;
  input: InputId | null;
  state: AlertState;
  endReason: EndReason | null;
  acknowledgedAtMs: number | null;
  /** The last that was said of it while it was firing, and every destination that it has been offered to. */
  told: { severity: Severity; atMs: number; destinationIds: string[] } | null;
  /** When it was found to have recovered, by the clock. The times of its state are whole minutes. */
  resolvedAtMs: number | null;
  /** It has ended, and nothing is left to say of it. */
  closed: boolean;
}

const INPUT_NAMES: Record<InputId, string> = { xray: 'X-ray', protons: 'Proton', kp: 'Kp', f107: 'F10.7' };

export function subjectOf({
  link,
  kind,
  input,
  ruleName,
}: Pick<Episode, 'link' | 'kind' | 'input' | 'ruleName'>): string {
  return link?.name ?? (kind === 'feed-stale' && input ? `${INPUT_NAMES[input]} feed` : ruleName);
}
