import type { ColumnType, Generated, Selectable } from 'kysely';
import type { Profile } from '#contract';
import type { IngestedProfile, Place } from '#physics';
import type { Tables } from '../platform/database/database.js';
import type { Timing } from './reading/when-and-where.js';

export type Series = IngestedProfile['series'];

declare module '../platform/database/database.js' {
  interface Tables {
    profiles: {
      id: Generated<string>;
      key: Generated<number>;
      /** New at every edit, so that a process knows whether its copy is current. */
      version: Generated<string>;
      name: string;
      origin: Profile['origin'];
      sourceId: string | null;
      /** Within its source. A URL's one file has an empty name. */
      fileName: string | null;
      place: ColumnType<Place, string, string>;
      radiusKm: number;
      validFrom: Date | null;
      validTo: Date | null;
      repeatDaily: boolean;
      addDisturbances: boolean;
      timing: Timing;
      timeCount: number;
      bottomHeightKm: number;
      topHeightKm: number;
      series: ColumnType<Series, string, string>;
      createdAt: Date;
    };
  }
}

export type StoredProfile = Selectable<Tables['profiles']>;

/** Where, when and how a profile applies. */
export type ProfileTerms = Pick<
  StoredProfile,
  'name' | 'place' | 'radiusKm' | 'validFrom' | 'validTo' | 'repeatDaily' | 'addDisturbances'
>;

export type ProfileContent = ProfileTerms & Pick<StoredProfile, 'timing' | 'series'>;
export type ProfileOrigin = Pick<StoredProfile, 'origin' | 'sourceId' | 'fileName'>;
export type Extent = Pick<StoredProfile, 'timeCount' | 'bottomHeightKm' | 'topHeightKm'>;

/** All but the series, which may be large. */
export const SUMMARY_COLUMNS = [
  'id',
  'key',
  'name',
  'origin',
  'sourceId',
  'place',
  'radiusKm',
  'validFrom',
  'validTo',
  'repeatDaily',
  'addDisturbances',
  'timing',
  'timeCount',
  'bottomHeightKm',
  'topHeightKm',
  'createdAt',
] as const;
export type ProfileSummary = Pick<StoredProfile, (typeof SUMMARY_COLUMNS)[number]>;

export function extentOf(series: Series): Extent {
  return {
    timeCount: series.length,
    bottomHeightKm: series.reduce((least, { heightsKm }) => Math.min(least, heightsKm[0]), Infinity),
    topHeightKm: series.reduce((most, { heightsKm }) => Math.max(most, heightsKm[heightsKm.length - 1]), 0),
  };
}

/** Terms as the API and exported files give them, apart from the name and the place, which need no change. */
export function describeTerms(terms: Omit<ProfileTerms, 'name' | 'place'>): Pick<Profile, keyof typeof terms> {
  const { radiusKm, validFrom, validTo, repeatDaily, addDisturbances } = terms;
  const period = { validFrom: validFrom?.toISOString() ?? null, validTo: validTo?.toISOString() ?? null };
  return { radiusKm, ...period, repeatDaily, addDisturbances };
}

export function asProfile(profile: ProfileSummary): Profile {
  const { id, name, place, origin, sourceId, timing, timeCount, bottomHeightKm, topHeightKm, createdAt } = profile;
  const extent = { timing, timeCount, bottomHeightKm, topHeightKm };
  return {
    id,
    name,
    place,
    ...describeTerms(profile),
    ...extent,
    origin,
    sourceId,
    createdAt: createdAt.toISOString(),
  };
}

export function asIngested(profile: StoredProfile): IngestedProfile {
  const { id, name, place, radiusKm, validFrom, validTo, repeatDaily, addDisturbances, series } = profile;
  const period = { validFromMs: validFrom?.getTime() ?? null, validToMs: validTo?.getTime() ?? null };
  return { id, name, place, radiusKm, ...period, repeatDaily, addDisturbances, series };
}
