import { describe, expect, it } from 'vitest';
import { channel } from '../../../../../test/history/made-up-minutes.js';
import {
  packHourChannels,
  packInputStates,
  packMinuteChannels,
  unpackHourChannels,
  unpackInputStates,
  unpackMinuteChannels,
} from './packing.js';

// The bytes are spelled out because data written by this release must open in every later one.
describe('the stored format', () => {
  it('holds a minute of a channel in 9 bytes', () => {
    const stored = {
      ...channel(7.1e6, 61.23, -0.5),
      marginDb: -50.1,
      status: 'absorbed',
      quietStatus: 'marginal',
    } as const;
    const hex = '0017eb' + 'ffffce' + 'fe0b' + '21';
    expect(packMinuteChannels([stored]).toString('hex')).toBe(hex);
    expect(unpackMinuteChannels(Buffer.from(hex, 'hex'), [7.1e6])).toEqual([stored]);
  });

  it('holds an hour of a channel in 21 bytes', () => {
    const stored = {
      frequencyHz: 7.1e6,
      minutes: 60,
      usableMinutes: 45,
      lostMinutes: 15,
      absorptionDb: { min: 1, mean: 2.56, max: 655.36 },
      excessDb: { min: 0, mean: 0.01, max: 0.16 },
      status: 'above-muf',
    } as const;
    const hex = '000064000100010000' + '000000000001000010' + '2d0f04';
    expect(packHourChannels([stored]).toString('hex')).toBe(hex);
    expect(unpackHourChannels(Buffer.from(hex, 'hex'), [7.1e6], 60)).toEqual([stored]);
  });

  it('holds the state of each input in an octal digit', () => {
    const states = { xray: 'stale', protons: 'live', kp: 'simulated', f107: 'assumed' } as const;
    expect(packInputStates(states)).toBe(0o1032);
    expect(unpackInputStates(0o1032)).toEqual(states);
  });

  it('saturates, and does not wrap, beyond its range', () => {
    const [stored] = unpackMinuteChannels(packMinuteChannels([channel(1.6e6, 1e6, 1e6)]), [1.6e6]);
    expect(stored).toMatchObject({ absorptionDb: 83_886.07, marginDb: -3276.7 });
  });
});
