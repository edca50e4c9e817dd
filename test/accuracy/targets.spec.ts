import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeWith } from '../../test/harness/needs.js';
import { isMissed, tableOf, tableWithTargets, withTable } from './report.js';
import { runValidation, VALIDATIONS } from './sections.js';

const page = readFileSync(new URL('../../docs/reference/accuracy.md', import.meta.url), 'utf8');

describeWith(['reference data'], 'accuracy', () => {
  it.each(Object.keys(VALIDATIONS))('%s meets its targets, with the figures that the manual gives', async (name) => {
    for (const section of await runValidation(name)) {
      expect(section.figures.filter(isMissed)).toEqual([]);
      expect(page, 'npm run validate brings docs/reference/accuracy.md up to date').toContain(tableOf(section));
    }
  });
});

describe('the report', () => {
  const figure = { name: 'RMS', ours: '2 dB', target: { text: '1 dB', isMet: false } };
  const section = { id: 'b', title: 'Data', figures: [figure] };

  it('marks a missed target and leaves out an empty column', () => {
    expect(tableWithTargets(section).split('\n').slice(2)).toEqual([
      '| Figure | Fadewatch | Target           |',
      '| ------ | --------- | ---------------- |',
      '| RMS    | 2 dB      | 1 dB: **missed** |',
    ]);
  });

  it('keeps targets out of the manual', () => {
    expect(withTable('<!-- figures:b --><!-- /figures -->', section)).toContain('| RMS    | 2 dB      |\n');
    expect(page).not.toMatch(/\| Target +\|/);
  });

  it("replaces only the section's own table", () => {
    const marked = (id: string, table: string) => `<!-- figures:${id} -->\n\n${table}\n\n<!-- /figures -->`;
    expect(withTable(marked('a', 'kept') + marked('b', 'old'), section)).toBe(
      marked('a', 'kept') + marked('b', tableOf(section)),
    );
    expect(() => withTable(marked('a', 'kept'), section)).toThrow('figures:b');
  });
});
