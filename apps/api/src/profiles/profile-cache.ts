import type { IngestedProfile } from '#physics';

/** About 100 MB. The profiles of the latest request stay, whatever their size. */
const MOST_POINTS = 4_000_000;

interface Entry {
  version: string;
  profile: IngestedProfile;
  points: number;
}

/** Parsed profiles by id and version. Those used longest ago go first. */
export class ProfileCache {
  private readonly entries = new Map<string, Entry>();
  private points = 0;

  get(id: string, version: string): IngestedProfile | undefined {
    const entry = this.entries.get(id);
    if (entry?.version !== version) return undefined;
    this.entries.delete(id);
    this.entries.set(id, entry);
    return entry.profile;
  }

  set(profile: IngestedProfile, version: string): void {
    this.drop(profile.id);
    const points = profile.series.reduce((sum, { heightsKm }) => sum + heightsKm.length, 0);
    this.entries.set(profile.id, { version, profile, points });
    this.points += points;
  }

  /** Brings the cache back within its size, sparing this many of the most recently used. */
  trim(spared: number): void {
    for (const id of this.entries.keys()) {
      if (this.points <= MOST_POINTS || this.entries.size <= spared) return;
      this.drop(id);
    }
  }

  private drop(id: string): void {
    this.points -= this.entries.get(id)?.points ?? 0;
    this.entries.delete(id);
  }
}
