import { describe, expect, it } from 'vitest';
import { greatCircle } from './great-circle.js';
import { parsePlace } from './place.js';

const between = (from, to, longPath = false) => greatCircle(parsePlace(from), parsePlace(to), longPath);

describe('greatCircle', () => {
  it.each([
    ['CN85', 'PM95', false, 7833, 301.2],
    ['-17, 179', '-17, -179', false, 213, 90.3],
    ['IO91', 'QF56', false, 17003, 59.3],
    ['IO91', 'QF56', true, 23027, 239.3],
  ])('measures %s to %s (long path: %s) and arrives there', (from, to, longPath, distanceKm, bearingDeg) => {
    const path = between(from, to, longPath);
    expect(path.distanceKm).toBeCloseTo(distanceKm, 0);
    expect(path.bearingDeg).toBeCloseTo(bearingDeg, 1);
    const { latDeg, lonDeg } = parsePlace(to);
    expect(path.placeAt(path.distanceKm)).toEqual({ latDeg: expect.closeTo(latDeg), lonDeg: expect.closeTo(lonDeg) });
  });

  it('gives no length and no ambiguity when both ends are the same', () => {
    expect(between('FN31', 'FN31')).toMatchObject({ distanceKm: expect.closeTo(0), bearingDeg: 0, ambiguous: false });
  });

  it('marks antipodes as ambiguous, and takes the same meridian from either end', () => {
    const [out, back] = [between('40, 10', '-40, -170'), between('-40, -170', '40, 10')];
    expect(out.ambiguous).toBe(true);
    const { latDeg, lonDeg } = back.placeAt(back.distanceKm - 3000);
    expect(out.placeAt(3000)).toEqual({ latDeg: expect.closeTo(latDeg), lonDeg: expect.closeTo(lonDeg) });
  });
});
