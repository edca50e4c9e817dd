import { describe, expect, it } from 'vitest';
import { channel, minute } from '../../../../../test/history/made-up-minutes.js';
import { summaryOf } from '../record/summary.js';
import { disturbancesIn } from './disturbances.js';

const flare = (index: number, xrayWm2: number, excessDb: number) =>
  minute(index, { cause: 'flare', xrayWm2, channels: [channel(7e6, 60, excessDb), channel(14e6, 20, excessDb / 4)] });
const protons = (index: number) => minute(index, { cause: 'protons', protonPfu: 207.4 });
const eventsOf = (minutes: ReturnType<typeof minute>[]) =>
  disturbancesIn([{ stepMs: 60_000, summaries: minutes.map(summaryOf) }]);

describe('events', () => {
  it('say what a flare cost each channel', () => {
    expect(eventsOf([minute(0), flare(1, 5e-5, 12), flare(2, 2.1e-4, 48), flare(3, 1e-4, 8), minute(4)])).toEqual([
      {
        cause: 'flare',
        label: 'X2.1 flare',
        from: '2026-02-01T00:01:00.000Z',
        peakAt: '2026-02-01T00:02:00.000Z',
        to: '2026-02-01T00:04:00.000Z',
        stepSeconds: 60,
        blackoutMinutes: 1,
        channels: [
          { frequencyHz: 7e6, peakExcessDb: 48, lostMinutes: 2 },
          { frequencyHz: 14e6, peakExcessDb: 12, lostMinutes: 1 },
        ],
      },
    ]);
  });

  it('bridge a short lull, but not a long one', () => {
    const events = eventsOf([flare(0, 2e-5, 5), flare(8, 3e-5, 6), flare(40, 5e-5, 9)]);
    expect(events.map((event) => event.label)).toEqual(['M5.0 flare', 'M3.0 flare']);
  });

  it('keep a proton event whole around a flare', () => {
    const events = eventsOf([protons(0), flare(1, 1e-4, 20), protons(90)]);
    expect(events.map((event) => event.label)).toEqual(['X1.0 flare', 'Proton event, 207 pfu']);
  });
});
