import type { Channel } from '#physics';

const MOST_SHOWN = 12;

/** Exact, in kHz, without the unit. */
export function channelSummary(channels: readonly Channel[]): string {
  const shown = channels.slice(0, MOST_SHOWN).map(({ frequencyHz }) => frequencyHz / 1000);
  return shown.join(', ') + (channels.length > MOST_SHOWN ? `, … (${channels.length} in all)` : '');
}
