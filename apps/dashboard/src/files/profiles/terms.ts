import type { Profile, ProfilePreview } from '#contract';
import type { Place } from '#physics';

/** Where and when a profile applies, as its form holds it. Times are UTC, and empty at an open end. */
export interface Terms {
  name: string;
  place: string;
  radiusKm: string;
  validFrom: string;
  validTo: string;
  repeatDaily: boolean;
  addDisturbances: boolean;
}

export const placeText = (place: Place | null | undefined): string => (place ? `${place.latDeg}, ${place.lonDeg}` : '');

export function termsOf(profile: Profile | NonNullable<ProfilePreview['profile']>): Terms {
  const { name, place, radiusKm, validFrom, validTo, repeatDaily, addDisturbances } = profile;
  const period = { validFrom: validFrom?.slice(0, 16) ?? '', validTo: validTo?.slice(0, 16) ?? '' };
  return {
    name: name ?? '',
    place: placeText(place),
    radiusKm: String(radiusKm),
    ...period,
    repeatDaily,
    addDisturbances,
  };
}

/** The terms as the API takes them, without those that are still as in `before`. */
export function settingsOf(terms: Terms, before?: Terms): Record<string, string | boolean> {
  const { validFrom, validTo } = terms;
  const settings = { ...terms, validFrom: validFrom && `${validFrom}Z`, validTo: validTo && `${validTo}Z` };
  const changed = (Object.keys(terms) as (keyof Terms)[]).filter((field) => terms[field] !== before?.[field]);
  return Object.fromEntries(changed.map((field) => [field, settings[field]]));
}
