import { describe, expect, it } from 'vitest';
import { electronIonCollisionHz, electronNeutralCollisionHz } from '../atmosphere/collisions.js';
import { absorptionDbPerKm, senWyllerResponse } from './formulas.js';
import {
  absorptionCoefficientNpPerM,
  frequencyRegime,
  plasmaFrequencyHz,
  refractiveIndex,
  simplifiedAbsorptionDb,
} from './plasma.js';
import { pathLossDb, totalSystemLossDb } from './system-loss.js';

describe("Smith's relations", () => {
  it('gives a plasma frequency of 8.98 √N', () => {
    expect(plasmaFrequencyHz(1e12) / 1e6).toBeCloseTo(8.979, 3);
  });

  it('has an index that falls from 1 to 0 at the point of reflection', () => {
    const criticalHz = plasmaFrequencyHz(1e11);
    expect([1000, 2, 1, 0.5].map((multiple) => refractiveIndex(1e11, multiple * criticalHz).toFixed(3))).toEqual([
      '1.000',
      '0.866',
      '0.000',
      '0.000',
    ]);
  });

  it.each([
    [1e6, 'high'],
    [6e7, 'intermediate'],
    [1e9, 'low'],
  ])('at 10 MHz, puts %d collisions a second in the %s regime, whose limit holds to 1 %%', (collisionsHz, regime) => {
    expect(frequencyRegime(collisionsHz, 1e7)).toBe(regime);
    const limit = absorptionCoefficientNpPerM(1e9, collisionsHz, 1e7, { regime: frequencyRegime(collisionsHz, 1e7) });
    const omega = 2 * Math.PI * 1e7;
    expect(limit / ((5.308e-6 * 1e9 * collisionsHz) / (omega ** 2 + collisionsHz ** 2))).toBeCloseTo(1, 2);
  });

  it('absorbs more where the wave is slowed', () => {
    expect(absorptionCoefficientNpPerM(1e9, 1e6, 5e6, { refractiveIndex: 0.5 })).toBe(
      2 * absorptionCoefficientNpPerM(1e9, 1e6, 5e6),
    );
  });

  it('gives the simplified form in dB, over the sine of the elevation', () => {
    expect(simplifiedAbsorptionDb(4.365e20, 5e6)).toBeCloseTo(20.39, 2);
    expect(simplifiedAbsorptionDb(4.365e20, 5e6, 30)).toBeCloseTo(40.78, 2);
  });

  it('adds losses and subtracts gains', () => {
    const path = { spreadingLossDb: 110, absorptionDb: 20, focusingLossDb: -2 };
    const ends = {
      txAntennaLossDb: 1,
      txPolarizationLossDb: 1.5,
      txGainDbi: 6,
      rxAntennaLossDb: 0.5,
      rxPolarizationLossDb: 3,
      rxGainDbi: 2,
    };
    expect(pathLossDb(path)).toBe(128);
    expect(totalSystemLossDb({ ...path, ...ends })).toBe(126);
  });
});

describe('Sen-Wyller', () => {
  it.each([
    [0.1, 0.254163],
    [1, 0.142827],
    [10, 0.00879202],
  ])('has the exact integral at x = %d', (x, exact) => {
    expect(Math.abs(senWyllerResponse(x) / (2.5 * x * exact) - 1)).toBeLessThan(0.001);
  });

  it('agrees with the other two formulas far above the collision frequency', () => {
    for (const formula of ['appleton-hartree', 'simple'] as const) {
      expect(absorptionDbPerKm(1e10, 1e5, 2e7, { formula }) / absorptionDbPerKm(1e10, 1e5, 2e7)).toBeCloseTo(1, 3);
    }
  });

  it("lowers the ordinary wave's loss as 1/(f + fL)²", () => {
    expect(
      absorptionDbPerKm(1e10, 1e5, 5e6, { gyrofrequencyHz: 1.2e6 }) / absorptionDbPerKm(1e10, 1e5, 5e6),
    ).toBeCloseTo((5 / 6.2) ** 2, 3);
  });
});

describe('a value out of range', () => {
  it.each([
    ['electronDensityM3 must be 0 or more, not -1.', () => plasmaFrequencyHz(-1)],
    ['frequencyHz must be above 0, not 0.', () => refractiveIndex(1e9, 0)],
    ['collisionFrequencyHz must be 0 or more, not NaN.', () => frequencyRegime(NaN, 5e6)],
    ['collisionFrequencyHz must be above 0, not 0.', () => absorptionCoefficientNpPerM(1e9, 0, 5e6, { regime: 'low' })],
    [
      'refractiveIndex must be above 0, not 0.',
      () => absorptionCoefficientNpPerM(1e9, 1e6, 5e6, { refractiveIndex: 0 }),
    ],
    ['elevationDeg must be from 0.1 to 90, not 0.', () => simplifiedAbsorptionDb(4e20, 5e6, 0)],
    ['frequencyHz must be above 0, not -5.', () => absorptionDbPerKm(1e9, 1e6, -5)],
    ['temperatureK must be above 0, not -70.', () => electronNeutralCollisionHz(1e21, -70)],
    ['temperatureK must be above 0, not 0.', () => electronIonCollisionHz(1e9, 0)],
  ])('is refused with "%s"', (message, call) => {
    expect(call).toThrow(new RangeError(message));
  });
});
