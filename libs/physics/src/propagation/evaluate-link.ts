import { provenanceOf } from '../absorption/provenance.js';
import type { Conditions } from '../inputs/types.js';
import type { IngestedProfile } from '../profile/types.js';
import { channelAt, modelLink, receptionAt, type LinkModel } from './link-model.js';
import { LINK_LIMITS } from './link-settings.js';
import { pathWarnings } from './path-warnings.js';
import { bestChannel, isUsable } from './status.js';
import type { ChannelResult, LinkResult, LinkSpec } from './types.js';

const LUF_STEP_HZ = 10_000;
const SCAN_RATIO = 1.08;
/** Less excess than this, on the channel that has most, is lost in the day-to-day spread. */
const NOTICEABLE_EXCESS = { db: 3, shareOfQuiet: 0.25 };

/** The absorption, usable band and channel status of a link. Throws a RangeError for a setting out of range. */
export function evaluateLink(
  link: LinkSpec,
  conditions: Conditions,
  profiles: readonly IngestedProfile[] = [],
): LinkResult {
  return resultOf(modelLink(link, conditions, profiles), conditions);
}

export function resultOf(model: LinkModel, conditions: Conditions): LinkResult {
  const { link, path, circuit, muf } = model;
  const channels = link.channels.map((channel) => channelAt(model, channel));
  const profiles: IngestedProfile[] = [];
  for (const { crossings } of circuit.rays) for (const { column } of crossings) profiles.push(...column.profiles);
  const { at, ...provenance } = provenanceOf(conditions, profiles, pathWarnings(path, conditions.kp));
  return {
    at,
    distanceKm: Math.round(path.distanceKm * 10) / 10,
    bearingDeg: (Math.round(path.bearingDeg * 10) % 3600) / 10,
    lufHz: lowestUsableHz(model, channels),
    mufHz: muf.mufHz,
    owfHz: muf.owfHz,
    bestFrequencyHz: bestChannel(channels)?.frequencyHz ?? null,
    cause: causeOf(channels),
    ...provenance,
    channels,
  };
}

/**
 * The margin rises and falls as rays come and go, so the band is scanned from below before the edge is refined. A
 * usable channel bounds the answer, in case it lies in a window narrower than the scan's step.
 */
function lowestUsableHz(model: LinkModel, channels: readonly ChannelResult[]): number | null {
  const works = (frequencyHz: number): boolean => receptionAt(model, frequencyHz).marginDb >= 0;
  const usableHz = channels.filter(({ status }) => isUsable(status)).map(({ frequencyHz }) => frequencyHz);
  const topHz = Math.min(model.muf.mufHz, LINK_LIMITS.frequencyHz.max, ...usableHz);
  let failsHz: number = LINK_LIMITS.frequencyHz.min;
  let worksHz = failsHz;
  if (topHz < failsHz) return null;

  while (!works(worksHz)) {
    if (worksHz === topHz) return null;
    failsHz = worksHz;
    worksHz = Math.min(onStep(worksHz * SCAN_RATIO), topHz);
  }
  while (worksHz - failsHz > LUF_STEP_HZ) {
    const middleHz = onStep((failsHz + worksHz) / 2);
    if (works(middleHz)) worksHz = middleHz;
    else failsHz = middleHz;
  }
  return worksHz;
}

const onStep = (frequencyHz: number): number => LUF_STEP_HZ * Math.round(frequencyHz / LUF_STEP_HZ);

function causeOf(channels: readonly ChannelResult[]): LinkResult['cause'] {
  const noticed = channels.filter(
    ({ excessDb, quietDb, status, quietStatus }) =>
      excessDb >= Math.max(NOTICEABLE_EXCESS.db, NOTICEABLE_EXCESS.shareOfQuiet * quietDb) ||
      (excessDb >= NOTICEABLE_EXCESS.db && status !== quietStatus),
  );
  if (noticed.length === 0) return 'quiet';
  const { excessDb, flareDb, protonDb } = noticed.reduce((most, channel) =>
    channel.excessDb > most.excessDb ? channel : most,
  );
  if (excessDb - flareDb - protonDb > Math.max(flareDb, protonDb)) return 'profile';
  return protonDb > flareDb ? 'protons' : 'flare';
}
