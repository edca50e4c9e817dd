import type { MeasuredProfile } from '../profile/types.js';
import { formatKhz } from '../propagation/frequency.js';
import type { Warning } from '../propagation/types.js';
import { plasmaFrequencyHz } from './plasma.js';

export interface Reflection {
  frequencyHz: number;
  /** The lowest of the profile's heights at which the wave turns back, or null where it passes through. */
  reflectionHeightKm: number | null;
}

/** By the secant law, a ray turns where the plasma frequency times its obliquity reaches the wave's frequency. */
export function reflectionHeightKm(
  { heightsKm, electronDensityM3 }: MeasuredProfile,
  frequencyHz: number,
  obliquityAt: (heightKm: number) => number = () => 1,
): number | null {
  return (
    heightsKm.find(
      (heightKm, level) => plasmaFrequencyHz(electronDensityM3[level]) * obliquityAt(heightKm) >= frequencyHz,
    ) ?? null
  );
}

export function reflectionWarnings(channels: readonly Reflection[]): Warning[] {
  const reflected = channels.filter((channel) => channel.reflectionHeightKm !== null);
  if (reflected.length === 0) return [];
  const where = reflected.map((channel) => `${formatKhz(channel.frequencyHz)} at ${channel.reflectionHeightKm} km`);
  const message =
    `The wave reflects inside the integration range: ${where.join(', ')}. ` +
    'The figure is still the integral over all heights, which such a wave does not pass through.';
  return [{ code: 'reflection', message }];
}
