import { createHash } from 'node:crypto';
import { type Conditions, type IngestedProfile, PROFILE_FADE_MS } from '#physics';

const profileDigests = new WeakMap<IngestedProfile, Buffer>();

/**
 * A 32-bit hash of all that a minute's stored result depends on, apart from the link. Where it is unchanged the result
 * is too, so settling need not compute it. Observation times are left out, since history does not keep them.
 */
export function digestOf(conditions: Conditions, profiles: readonly IngestedProfile[]): number {
  const hash = createHash('sha256');
  // A release with another calibration should not rewrite the past.
  hash.update(
    JSON.stringify(conditions, (key, value: unknown) =>
      key === 'observedAt' || key === 'calibration' ? undefined : value,
    ),
  );
  const digests = profiles.filter((profile) => mayApply(profile, conditions.atMs)).map(profileDigest);
  digests.sort((a, b) => a.compare(b)).forEach((digest) => hash.update(digest));
  return hash.digest().readInt32BE();
}

function mayApply({ validFromMs, validToMs }: IngestedProfile, atMs: number): boolean {
  return atMs >= (validFromMs ?? -Infinity) - PROFILE_FADE_MS && atMs <= (validToMs ?? Infinity) + PROFILE_FADE_MS;
}

function profileDigest(profile: IngestedProfile): Buffer {
  const digest =
    profileDigests.get(profile) ??
    createHash('sha256')
      .update(JSON.stringify({ ...profile, name: '' }))
      .digest();
  profileDigests.set(profile, digest);
  return digest;
}
