import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { conditionsAt, evaluateLink, NO_INPUTS, parsePlace } from '#physics';
import { StateBatch } from './state-batch.js';
import { packState, stateJson, unpackState } from './state-packing.js';

const LINK_IDS = [randomUUID(), randomUUID()];

const resultOf = (to, overrides, more = {}) =>
  evaluateLink(
    {
      from: parsePlace('60,5'),
      to: parsePlace(to),
      channels: [{ frequencyHz: 2_182_000 }, { frequencyHz: 8_291_000, name: '"Safety"' }, { frequencyHz: 28_074_001 }],
      ...{ longPath: false, powerW: 100, txGainDbi: 0, rxGainDbi: 0, mode: 'ssb', noise: 'rural' },
      ...more,
    },
    conditionsAt(NO_INPUTS, Date.UTC(2026, 5, 21, 12), { overrides }),
  );

it.each([
  ['a quiet ground wave', resultOf('60.2,4.5', {})],
  [
    'a storm, in both directions',
    resultOf('FN31', { kp: 8, xrayWm2: 2e-4 }, { reverse: { powerW: 5, noise: 'city' } }),
  ],
  ['the greatest events', resultOf('-40,170', { xrayWm2: 0.01, protonPfu: 1e6 }, { longPath: true })],
])('gives back every field of %s', (_, result) => {
  const state = { linkId: LINK_IDS[0], ...result };
  expect(unpackState(packState(state.linkId, result))).toEqual(state);
  expect(stateJson(packState(state.linkId, result))).toBe(JSON.stringify(state));
});

it('carries a batch between processes, whatever its texts hold', () => {
  const warnings = [{ code: 'made-up', message: 'Ωμέγα\n📻' }];
  const channels = [
    { frequencyHz: 7_100_000, name: 'Küste 海岸' },
    { frequencyHz: 30_000_000, name: '' },
  ];
  const states = LINK_IDS.map((linkId) => ({ linkId, ...resultOf('FN31', {}, { channels }), warnings }));
  const sent = new StateBatch(states.map(({ linkId, ...result }) => ({ linkId, packed: packState(linkId, result) })));
  const received = StateBatch.fromBytes(sent.toBytes());
  expect(received.entries.map(({ linkId }) => linkId)).toEqual(LINK_IDS);
  expect(received.states()).toEqual(states);
  expect(received.json()).toBe(JSON.stringify(states));
  expect(StateBatch.fromBytes(new StateBatch([]).toBytes()).json()).toBe('[]');
});
