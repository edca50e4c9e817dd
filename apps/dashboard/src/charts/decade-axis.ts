import type { ScaleOptions } from 'chart.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const powerOfTen = (value: number | string): string =>
  `10${String(Math.round(Math.log10(Number(value)))).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

/** A logarithmic axis with a tick at each power of ten, for values of 1 and more. */
export function decadeAxis(title: string, min?: number): ScaleOptions<'logarithmic'> & { type: 'logarithmic' } {
  return {
    type: 'logarithmic',
    min,
    title: { display: true, text: title },
    ticks: { maxRotation: 0, callback: powerOfTen },
    afterBuildTicks: (axis) => {
      axis.ticks = axis.ticks.filter(({ value }) => Number.isInteger(Math.log10(value)));
    },
  };
}
