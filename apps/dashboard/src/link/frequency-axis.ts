import type { ScaleOptions } from 'chart.js';

const TICKS_MHZ = [2, 3, 5, 7, 10, 14, 21, 30];

/** Logarithmic, which spreads out the crowded low bands. */
export function frequencyAxis(): ScaleOptions<'logarithmic'> & { type: 'logarithmic' } {
  return {
    type: 'logarithmic',
    min: 1.6,
    max: 30,
    title: { display: true, text: 'Frequency (MHz)' },
    afterBuildTicks: (scale) => {
      scale.ticks = TICKS_MHZ.map((value) => ({ value }));
    },
    ticks: { autoSkip: false, maxRotation: 0, callback: String },
  };
}
