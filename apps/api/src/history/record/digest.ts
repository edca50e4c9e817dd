import { createHash } from 'node:crypto';
import { type Conditions, greatCircle, type IngestedProfile, type LinkSpec, PROFILE_FADE_MS } from '#physics';

// A minute's digest is a 32-bit hash of all that its stored result depends on, apart from the link. Where it is
// unchanged the result is too, so settling need not compute it.

/** History does not keep observation times, and a release with another calibration should not rewrite the past. */
const IGNORED = new Set(['observedAt', 'calibration']);

const profileDigests = new WeakMap<IngestedProfile, number>();

/** The digest of a minute in which no profile takes part. */
export function digestOf(conditions: Conditions): number {
  return hashOf(JSON.stringify(conditions, (key, value: unknown) => (IGNORED.has(key) ? undefined : value)));
}

export function withProfiles(digest: number, profiles: readonly IngestedProfile[], atMs: number): number {
  return profiles.reduce((sum, profile) => (appliesAt(profile, atMs) ? sum ^ profileDigest(profile) : sum), digest);
}

/** Never false for a profile that the path enters: a detour by its centre then adds at most twice its radius. */
export function mayReach({ place, radiusKm }: IngestedProfile, { from, to, longPath }: LinkSpec): boolean {
  const byCentreKm = greatCircle(from, place, false).distanceKm + greatCircle(place, to, false).distanceKm;
  return byCentreKm <= greatCircle(from, to, longPath).distanceKm + 2 * radiusKm;
}

function appliesAt({ validFromMs, validToMs }: IngestedProfile, atMs: number): boolean {
  return atMs > (validFromMs ?? -Infinity) - PROFILE_FADE_MS && atMs < (validToMs ?? Infinity) + PROFILE_FADE_MS;
}

function profileDigest(profile: IngestedProfile): number {
  const digest = profileDigests.get(profile) ?? hashOf(JSON.stringify({ ...profile, name: '' }));
  profileDigests.set(profile, digest);
  return digest;
}

function hashOf(text: string): number {
  return createHash('sha256').update(text).digest().readInt32BE();
}
