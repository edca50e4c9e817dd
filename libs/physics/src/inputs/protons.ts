import { clamp } from '../geometry/range.js';
import type { ProtonSample } from './types.js';

type Spectrum = ProtonSample['spectrum'];

const TYPICAL_EXPONENT = 2;

/**
 * What GOES reads with no event: about 0.2 pfu of cosmic rays in every channel, and up to tens of pfu of trapped protons in
 * the lowest. Neither adds to the quiet day. These figures lie just above the ordinary scatter.
 */
const backgroundPfu = (energyMev: number): number => 0.5 + 30 / energyMev ** 2.5;

/** Stands in for a channel at its background, since a power law cannot reach zero. */
const TRACE_PFU = 1e-4;

export function typicalSpectrum(pfuAbove10Mev: number): Spectrum {
  return [1, 10, 100].map((energyMev) => ({ energyMev, pfu: pfuAbove10Mev * (10 / energyMev) ** TYPICAL_EXPONENT }));
}

/**
 * Integral flux above an energy, by a power law between the nearest channels, which must each be above zero. Beyond
 * the highest the spectrum is a typical one. Below the lowest it is no steeper than that, since real spectra flatten.
 */
export function fluxAbovePfu(spectrum: Spectrum, energyMev: number): number {
  const highest = spectrum.at(-1);
  if (!highest) return 0;
  if (spectrum.length === 1 || energyMev >= highest.energyMev) {
    return highest.pfu * (highest.energyMev / energyMev) ** TYPICAL_EXPONENT;
  }

  const upper = Math.max(
    1,
    spectrum.findIndex((channel) => channel.energyMev > energyMev),
  );
  const low = spectrum[upper - 1];
  const high = spectrum[upper];
  const measured = Math.log(low.pfu / high.pfu) / Math.log(high.energyMev / low.energyMev);
  const exponent = energyMev < low.energyMev ? clamp(measured, 0, TYPICAL_EXPONENT) : measured;
  return low.pfu * (low.energyMev / energyMev) ** exponent;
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
