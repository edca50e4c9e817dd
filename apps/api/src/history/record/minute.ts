import type { ChannelResult, InputId, InputState, InputUsed, LinkResult } from '#physics';

export type Cause = LinkResult['cause'];

export type StoredChannel = Pick<
  ChannelResult,
  'frequencyHz' | 'absorptionDb' | 'excessDb' | 'marginDb' | 'status' | 'quietStatus'
>;

/** What history keeps of one link's result for one minute. */
export interface StoredMinute {
  atMs: number;
  lufHz: number | null;
  mufHz: number;
  cause: Cause;
  inputStates: Record<InputId, InputState>;
  /** Null where the minute had no reading. */
  xrayWm2: number | null;
  protonPfu: number | null;
  channels: StoredChannel[];
}

export function minuteOf(result: LinkResult): StoredMinute {
  const { xray, protons, kp, f107 } = result.inputs;
  return {
    atMs: Date.parse(result.at),
    lufHz: result.lufHz,
    mufHz: result.mufHz,
    cause: result.cause,
    inputStates: { xray: xray.state, protons: protons.state, kp: kp.state, f107: f107.state },
    xrayWm2: readingOf(xray),
    protonPfu: readingOf(protons),
    channels: result.channels,
  };
}

function readingOf(input: InputUsed): number | null {
  return input.state === 'live' || input.state === 'simulated' ? input.value : null;
}
