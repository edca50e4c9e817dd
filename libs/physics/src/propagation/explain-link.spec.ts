import { describe, expect, it } from 'vitest';
import {
  conditionsAt,
  evaluateColumn,
  evaluateLink,
  explainLink,
  NO_INPUTS,
  parsePlace,
  synthesizedProfile,
} from '../index.js';

const AT_MS = Date.parse('2026-03-20T16:00Z');
const quiet = conditionsAt(NO_INPUTS, AT_MS);
const flare = conditionsAt(NO_INPUTS, AT_MS, { overrides: { xrayWm2: 1e-4 } });

const linkOf = (from, to, mhz = [3.6, 7.1, 14.1, 28.3]) => ({
  from: parsePlace(from),
  to: parsePlace(to),
  channels: mhz.map((value) => ({ frequencyHz: Math.round(value * 1e6) })),
  ...{ longPath: false, powerW: 400, txGainDbi: 6, rxGainDbi: -2, mode: 'cw', noise: 'rural' },
});
const sum = (values) => values.reduce((total, value) => total + value, 0);
const PATHS = [
  ['FN31', 'FN31'],
  ['FN31', 'EM73'],
  ['FN31', 'IO91'],
  ['IO91', 'GF05'],
];

describe('explainLink', () => {
  it.each(PATHS)('gives budgets from %s to %s that add up to the result', (from, to) => {
    const { result, budgets } = explainLink(linkOf(from, to), flare);
    expect(result).toEqual(evaluateLink(linkOf(from, to), flare));
    budgets.forEach((budget, index) => {
      const { absorptionDb, snrDb, marginDb } = result.channels[index];
      const lossesDb = Object.keys(budget)
        .filter((line) => line.endsWith('LossDb'))
        .map((line) => budget[line]);
      expect(budget).toMatchObject({ absorptionDb, snrDb, marginDb });
      expect(budget.powerDbw + 6 - 2 - absorptionDb - sum(lossesDb)).toBeCloseTo(budget.signalDbw, 1);
      expect(budget.signalDbw - budget.noiseDbw - budget.requiredSnrDb).toBeCloseTo(marginDb, 1);
    });
  });

  it.each(PATHS)('draws crossings from %s to %s whose areas are their absorption', (from, to) => {
    const { crossings } = explainLink(linkOf(from, to), flare, [], 7_100_000);
    for (const crossing of crossings) {
      expect(sum(crossing.now.absorptionDbPerKm) / crossing.absorptionDb).toBeCloseTo(1, 1);
      expect(sum(crossing.quiet.absorptionDbPerKm) / crossing.quietDb).toBeCloseTo(1, 1);
    }
  });

  it('has a long path absorb just what its crossings do', () => {
    const { result, crossings, budgets } = explainLink(linkOf('IO91', 'GF05', [14.1]), flare);
    expect([budgets[0].ray, crossings.length]).toEqual(['3F2', 6]);
    expect(sum(crossings.map(({ absorptionDb }) => absorptionDb))).toBeCloseTo(result.channels[0].absorptionDb, 0);
  });

  it('has a vertical path cross its own column twice', () => {
    const [crossing, back] = explainLink(linkOf('FN31', 'FN31', [28]), flare).crossings;
    const [column] = evaluateColumn(parsePlace('FN31'), [28e6], flare).channels;
    expect([crossing.absorptionDb, back.absorptionDb]).toEqual(Array(2).fill(expect.closeTo(column.absorptionDb, 1)));
  });

  it('moves from the E layer to the F2 layer as the frequency rises', () => {
    expect(explainLink(linkOf('FN31', 'FM18', [2.5, 7.1]), quiet).budgets.map(({ ray }) => ray)).toEqual(['1E', '1F2']);
  });

  it("compares with D-RAP's 1 dB up and down at 25 MHz under an X1 flare", () => {
    const { latDeg, lonDeg } = flare.sun;
    const underSun = `${latDeg.toFixed(2)}, ${lonDeg.toFixed(2)}`;
    const { drap } = explainLink(linkOf(underSun, underSun, [25]), flare);
    expect(drap).toMatchObject({ highestAffectedHz: expect.closeTo(25e6, -4), channels: [{ absorptionDb: 1 }] });
  });
});

describe('a link under an ingested profile', () => {
  const link = linkOf('FN31', 'FM18', [3.6, 7.1]);
  function scaledBy(factor) {
    const profile = synthesizedProfile(link.from, quiet);
    const series = [
      { ...profile, electronDensityM3: profile.electronDensityM3.map((density) => factor * density), atMs: AT_MS },
    ];
    const period = { validFromMs: null, validToMs: null, repeatDaily: false };
    return [{ id: 'p', name: 'Sounder', place: link.from, radiusKm: 2000, ...period, addDisturbances: false, series }];
  }

  it('names the profile, and blames it for an excess', () => {
    expect(evaluateLink(link, quiet, scaledBy(3))).toMatchObject({
      cause: 'profile',
      profiles: [{ id: 'p', name: 'Sounder' }],
    });
  });

  it('absorbs less, with no excess, where the profile is thinner than the model', () => {
    const [model, thin] = [[], scaledBy(0.2)].map((profiles) => evaluateLink(link, quiet, profiles).channels[1]);
    expect(thin.excessDb).toBe(0);
    expect(thin.absorptionDb).toBeLessThan(0.3 * model.absorptionDb);
  });
});
