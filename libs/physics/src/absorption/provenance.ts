import { MODEL_VERSION } from '../inputs/conditions.js';
import type { Conditions, InputId } from '../inputs/types.js';
import { TOP_HEIGHT_KM } from '../profile/grid.js';
import type { IngestedProfile } from '../profile/types.js';
import type { Provenance, Warning } from '../propagation/types.js';

const WHEN_STALE: Record<InputId, string> = {
  xray: 'The X-ray input is stale, so a flare would not show in these figures.',
  protons: 'The proton input is stale, so polar cap absorption would not show in these figures.',
  kp: 'Kp is stale, so a quiet magnetic field is assumed.',
  f107: 'F10.7 is stale, so its recent mean or a typical value is assumed.',
};

/** Where a result came from. A profile may be listed many times, and each stale input adds its own warning. */
export function provenanceOf(
  conditions: Conditions,
  profiles: readonly Pick<IngestedProfile, 'id' | 'name'>[],
  warnings: readonly Warning[],
): Provenance {
  const stale = (Object.keys(WHEN_STALE) as InputId[]).filter((id) => conditions.inputs[id].state === 'stale');
  return {
    at: new Date(conditions.atMs).toISOString(),
    modelVersion: MODEL_VERSION,
    topHeightKm: TOP_HEIGHT_KM,
    inputs: conditions.inputs,
    profiles: [...new Map(profiles.map(({ id, name }) => [id, { id, name }])).values()],
    warnings: [...warnings, ...stale.map((id) => ({ code: `${id}-stale`, message: WHEN_STALE[id] }))],
  };
}
