import { describe, expect, it } from 'vitest';
import type { MeasuredProfile } from '../profile/types.js';
import { integrateProfile, type IntegrationOptions } from './integrate-profile.js';

const heightsKm = [60, 65, 72, 90];
const everywhere = (value: number) => heightsKm.map(() => value);
const SLAB = {
  heightsKm,
  electronDensityM3: everywhere(1e10),
  collisionFrequencyHz: everywhere(4.365e20 / 1e10 / 30e3),
};
const db = (profile: MeasuredProfile, options?: IntegrationOptions) =>
  integrateProfile(profile, [10e6], options).channels[0].absorptionDb;

describe('integrating a profile', () => {
  it("gives Smith's closing table", () => {
    const frequenciesHz = Array.from({ length: 15 }, (_, index) => (3 + 2 * index) * 1e6);
    const { channels, bottomHeightKm, topHeightKm } = integrateProfile(SLAB, frequenciesHz, { formula: 'simple' });
    expect(channels.map(({ absorptionDb }) => absorptionDb.toPrecision(3)).join(' ')).toBe(
      '56.6 20.4 10.4 6.29 4.21 3.02 2.27 1.76 1.41 1.16 0.964 0.816 0.699 0.606 0.530',
    );
    expect([bottomHeightKm, topHeightKm]).toEqual([60, 90]);
  });

  it('takes the Earth as flat for the simple formula only', () => {
    expect(db(SLAB, { formula: 'simple', elevationDeg: 5 }) / db(SLAB, { formula: 'simple' })).toBeCloseTo(11.47, 2);
    expect(db(SLAB, { elevationDeg: 5 }) / db(SLAB)).toBeCloseTo(5.72, 1);
  });

  it("turns neutral air into Smith's 6.3e-22 form for the simple formula, and into pressure for the others", () => {
    const air = {
      heightsKm,
      electronDensityM3: everywhere(1e9),
      neutralDensityM3: everywhere(4e20),
      temperatureK: everywhere(200),
    };
    expect(db(air, { formula: 'simple' }) / ((6.3e-22 * 1e9 * 4e20 * Math.sqrt(200) * 30e3) / 10e6 ** 2)).toBeCloseTo(
      1,
      2,
    );
    expect(db(air) / db({ ...air, collisionFrequencyHz: everywhere(1.6e6 * 4e20 * 1.380649e-23 * 200) })).toBeCloseTo(
      1,
      9,
    );
  });

  it("uses the model's air, of the place and season if known, where the profile has none", () => {
    const bare = { heightsKm, electronDensityM3: everywhere(1e9) };
    const inLapland = (date: string) =>
      db(bare, { formula: 'simple', place: { latDeg: 68, lonDeg: 25 }, atMs: Date.parse(date) });
    expect(inLapland('2026-07-01')).toBeGreaterThan(1.1 * db(bare, { formula: 'simple' }));
    expect(inLapland('2026-01-01')).toBeLessThan(0.9 * db(bare, { formula: 'simple' }));
  });

  it('uses the magnetic field of a known place', () => {
    const result = integrateProfile(SLAB, [10e6], { place: { latDeg: 45.4, lonDeg: -75.5 } });
    expect(result.gyrofrequencyHz / 1e6).toBeCloseTo(1.34, 2);
    expect(result.channels[0].absorptionDb / db(SLAB)).toBeCloseTo(0.78, 2);
  });

  it('says where a wave reflects, which a slanting ray does at a higher frequency', () => {
    const layer = { heightsKm, electronDensityM3: [1e8, 1e9, 2e11, 1e10] };
    const upwards = integrateProfile(layer, [3e6, 7e6]);
    expect(upwards.channels.map(({ reflectionHeightKm }) => reflectionHeightKm)).toEqual([72, null]);
    expect(upwards.warnings).toEqual([{ code: 'reflection', message: expect.stringContaining('3000 kHz at 72 km') }]);
    expect(integrateProfile(layer, [7e6], { elevationDeg: 20 }).channels[0].reflectionHeightKm).toBe(72);
  });

  it.each([
    [{ ...SLAB, heightsKm: [60, 65, 65, 90] }, {}, 'heightsKm must rise, but 65 follows 65'],
    [{ ...SLAB, electronDensityM3: [1, -1, 1, 1] }, {}, 'electronDensityM3 must be from 0'],
    [{ ...SLAB, collisionFrequencyHz: [1] }, {}, 'one value for each of the 4 heights'],
    [{ heightsKm: [60], electronDensityM3: [1] }, {}, 'at least 2 heights'],
    [SLAB, { elevationDeg: 0 }, 'elevationDeg must be from 0.1 to 90, not 0'],
    [SLAB, { formula: 'guess' as any }, 'sen-wyller, appleton-hartree, simple'],
  ])('refuses what it cannot integrate (%#)', (profile, options, message) => {
    expect(() => db(profile, options)).toThrow(message);
  });
});
