import { describe, it } from 'vitest';
import { referenceIsPresent } from '../../tools/reference/folder.js';
import { findChromium, findProgram } from '../../tools/rig/programs.js';

const PRESENT = {
  'reference data': referenceIsPresent,
  chromium: () => findChromium() !== undefined,
  'redis-server': () => findProgram('redis-server') !== undefined,
};

/** A suite that skips with a notice where something it needs is missing, and fails there under CI=true. */
export function describeWith(needs: (keyof typeof PRESENT)[], name: string, suite: () => void) {
  const missing = needs.filter((need) => !PRESENT[need]()).join(' and ');
  if (!missing) return describe(name, suite);
  if (process.env.CI === 'true') {
    return it(name, () => {
      throw new Error(`Missing: ${missing}.`);
    });
  }
  console.warn(`Skipping "${name}". Missing: ${missing}.`);
  return it.skip(name, () => {});
}
