import { receptionAt, type LinkModel } from './link-model.js';
import { LINK_LIMITS } from './link-settings.js';
import { ONSET_SHARE_OF_MUF } from './ray-losses.js';
import { isUsable } from './status.js';
import type { ChannelResult } from './types.js';

const STEP_HZ = 10_000;
/** The scan's steps grow with the margin that is lacking, since a wide gap cannot close and open again in a short one. */
const STRIDE = { least: 1.04, most: 1.4, perDb: 0.005 };

const onStep = (frequencyHz: number): number => STEP_HZ * Math.round(frequencyHz / STEP_HZ);

/**
 * The margin rises and falls as rays come and go, so the band is scanned from below before the edge is refined. A
 * usable channel bounds the answer, in case it lies in a window narrower than the scan's step.
 */
export function lowestUsableHz(model: LinkModel, channels: readonly ChannelResult[]): number | null {
  let topHz = Math.min(model.muf.mufHz, LINK_LIMITS.frequencyHz.max);
  for (const { status, frequencyHz } of channels) if (isUsable(status)) topHz = Math.min(topHz, frequencyHz);
  // The margin most often peaks where the above-MUF loss sets in, so the scan never steps over that.
  const peakHz = Math.min(onStep(ONSET_SHARE_OF_MUF * model.muf.mufHz), topHz);

  let failsHz: number = LINK_LIMITS.frequencyHz.min;
  let triedHz = failsHz;
  while (triedHz <= topHz) {
    const { marginDb } = receptionAt(model, triedHz);
    if (marginDb >= 0) return edgeHz(model, failsHz, triedHz);
    if (triedHz === topHz) break;
    failsHz = triedHz;
    const stride = Math.min(STRIDE.least - STRIDE.perDb * marginDb, STRIDE.most);
    triedHz = Math.min(onStep(failsHz * stride), failsHz < peakHz ? peakHz : topHz);
  }
  return null;
}

function edgeHz(model: LinkModel, failsHz: number, worksHz: number): number {
  if (worksHz - failsHz <= STEP_HZ) return worksHz;
  const middleHz = onStep((failsHz + worksHz) / 2);
  return receptionAt(model, middleHz).marginDb >= 0
    ? edgeHz(model, failsHz, middleHz)
    : edgeHz(model, middleHz, worksHz);
}
