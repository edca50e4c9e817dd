import type { NewLinkBody } from '#contract';
import type { RigServer } from './server.js';

const TEN_CHANNELS = [1.84, 3.6, 5.36, 7.1, 10.12, 14.1, 18.1, 21.1, 24.92, 28.1].map((mhz) => ({
  frequencyHz: Math.round(mhz * 1e6),
}));

/** Links of 10 channels, the same each time, spread over the globe: from a few hundred to about 12,000 km. */
export function madeUpLinks(count: number): NewLinkBody[] {
  return Array.from({ length: count }, (_, index) => {
    // Multiples of irrational numbers fill a range evenly.
    const spread = (step: number, half: number): number =>
      Number(((((index + 1) * step) % 1) * 2 * half - half).toFixed(2));
    const from = { latDeg: spread(Math.SQRT2, 60), lonDeg: spread(Math.PI, 180) };
    const lonDeg = ((from.lonDeg + spread(Math.E, 100) + 540) % 360) - 180;
    const to = { latDeg: from.latDeg / 2 + spread(Math.LN2, 30), lonDeg };
    return { name: `Link ${index + 1}`, from, to, channels: TEN_CHANNELS, powerW: 400 };
  });
}

export async function importLinks(server: RigServer, links: NewLinkBody[]): Promise<void> {
  const { status, stderr } = await server.command(['links', 'import', '-'], { stdin: JSON.stringify(links) });
  if (status !== 0) throw new Error(stderr);
}
