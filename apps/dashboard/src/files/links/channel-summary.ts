import type { Channel } from '#physics';

const MOST_SHOWN = 12;

/** Exact, in kHz, for a column whose heading says so. */
export function channelSummary(channels: readonly Channel[]): string {
  const shown = channels.slice(0, MOST_SHOWN).map(({ frequencyHz }) => frequencyHz / 1000);
  return shown.join(', ') + (channels.length > MOST_SHOWN ? ` and ${channels.length - MOST_SHOWN} more` : '');
}
