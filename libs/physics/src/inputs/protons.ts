import { clamp } from '../geometry/range.js';
import type { ProtonSample } from './types.js';

type Spectrum = ProtonSample['spectrum'];

const TYPICAL_EXPONENT = 2;
/** Real spectra flatten towards low energies and steepen towards high ones, so these bound an extrapolation. */
const STEEPEST_BELOW = 2;
const FLATTEST_ABOVE = 1;

/**
 * What GOES reads with no event: about 0.2 pfu of cosmic rays in every channel, and a few pfu of trapped protons in
 * the lowest. Neither adds to the quiet day. These figures lie just above the ordinary scatter.
 */
const backgroundPfu = (energyMev: number): number => 0.35 + 10 / energyMev ** 3;

/** Stands in for a channel at its background, since a power law cannot reach zero. */
const TRACE_PFU = 1e-4;

export function typicalSpectrum(pfuAbove10Mev: number): Spectrum {
  return [1, 10, 100].map((energyMev) => ({ energyMev, pfu: pfuAbove10Mev * (10 / energyMev) ** TYPICAL_EXPONENT }));
}

/** Integral flux above an energy, by a power law between the nearest channels. Each channel must be above zero. */
export function fluxAbovePfu(spectrum: Spectrum, energyMev: number): number {
  if (spectrum.length === 0) return 0;
  if (spectrum.length === 1) return spectrum[0].pfu * (spectrum[0].energyMev / energyMev) ** TYPICAL_EXPONENT;

  let upper = 1;
  while (upper < spectrum.length - 1 && spectrum[upper].energyMev < energyMev) upper++;
  const low = spectrum[upper - 1];
  const high = spectrum[upper];
  const exponent = Math.log(low.pfu / high.pfu) / Math.log(high.energyMev / low.energyMev);
  if (energyMev >= high.energyMev) return high.pfu * (high.energyMev / energyMev) ** Math.max(exponent, FLATTEST_ABOVE);
  return (
    low.pfu * (low.energyMev / energyMev) ** (energyMev < low.energyMev ? clamp(exponent, 0, STEEPEST_BELOW) : exponent)
  );
}

/** The channels that hold a reading: a zero is a gap. */
export const measuredChannels = (spectrum: Spectrum): Spectrum => spectrum.filter(({ pfu }) => pfu > 0);

/** The event's own protons, or no channel at all where each is at its background. */
export function aboveBackground(spectrum: Spectrum): Spectrum {
  const event = spectrum.map(({ energyMev, pfu }) => ({
    energyMev,
    pfu: Math.max(pfu - backgroundPfu(energyMev), TRACE_PFU),
  }));
  if (event.every(({ pfu }) => pfu === TRACE_PFU)) return [];
  // An integral flux cannot rise with energy, but separate detectors can say so.
  for (let index = event.length - 2; index >= 0; index--) {
    event[index].pfu = Math.max(event[index].pfu, event[index + 1].pfu);
  }
  return event;
}
