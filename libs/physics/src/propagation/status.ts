import type { ChannelResult, ChannelStatus } from './types.js';

/** A channel with less margin than this is copied only with effort, and drops out in the fades. */
const OPEN_MARGIN_DB = 6;

export interface Band {
  mufHz: number;
  owfHz: number;
}

/** Whether the channel is at or below the MUF and has the SNR that its mode needs. */
export function isUsable(status: ChannelStatus): boolean {
  return status === 'open' || status === 'marginal';
}

/** Past halfway from the OWF to the MUF, the layer fails to return the wave on about one day in four. */
export function statusOf(frequencyHz: number, marginDb: number, absorptionDb: number, band: Band): ChannelStatus {
  if (frequencyHz > band.mufHz) return 'above-muf';
  if (marginDb < 0) return marginDb + absorptionDb >= 0 ? 'absorbed' : 'weak';
  return marginDb < OPEN_MARGIN_DB || frequencyHz > (band.owfHz + band.mufHz) / 2 ? 'marginal' : 'open';
}

/** An open channel before a marginal one, then the more reliable, then the one with more margin. */
export function bestChannel(channels: readonly ChannelResult[]): ChannelResult | undefined {
  const lead = (a: ChannelResult, b: ChannelResult): number =>
    Number(a.status === 'open') - Number(b.status === 'open') ||
    a.reliabilityPct - b.reliabilityPct ||
    a.marginDb - b.marginDb;
  let best: ChannelResult | undefined;
  for (const channel of channels) {
    if (isUsable(channel.status) && (!best || lead(channel, best) > 0)) best = channel;
  }
  return best;
}
