import { geomagneticAt } from '../atmosphere/geomagnetic.js';
import type { Place } from '../geometry/types.js';
import type { Conditions } from '../inputs/types.js';
import { quietProfile, synthesizedProfile, type CompleteProfile } from '../profile/at-place.js';
import type { IngestedProfile } from '../profile/types.js';
import type { Crossing, CrossingProfile } from '../propagation/detail-types.js';
import { absorptionDbPerKm } from './formulas.js';

/** What a column's absorption is made of, height by height, for a ray whose path is `obliquity` times the vertical. */
export function describeColumn(
  place: Place,
  frequencyHz: number,
  conditions: Conditions,
  profiles: readonly IngestedProfile[],
  obliquity: number,
): Pick<Crossing, 'heightsKm' | 'collisionFrequencyHz' | 'now' | 'quiet'> {
  const options = { gyrofrequencyHz: geomagneticAt(place).longitudinalHz };
  const describe = ({ electronDensityM3, collisionFrequencyHz }: CompleteProfile): CrossingProfile => ({
    electronDensityM3: [...electronDensityM3],
    absorptionDbPerKm: electronDensityM3.map(
      (density, level) => obliquity * absorptionDbPerKm(density, collisionFrequencyHz[level], frequencyHz, options),
    ),
  });
  const now = synthesizedProfile(place, conditions, profiles);
  return {
    heightsKm: [...now.heightsKm],
    collisionFrequencyHz: [...now.collisionFrequencyHz],
    now: describe(now),
    quiet: describe(quietProfile(place, conditions)),
  };
}
