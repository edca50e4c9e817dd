import { describe, expect, it } from 'vitest';
import { tableOf, tableWithTargets, withTable } from './report.js';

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
  });

  it("replaces only the section's own table", () => {
    const marked = (id: string, table: string) => `<!-- figures:${id} -->\n\n${table}\n\n<!-- /figures -->`;
    expect(withTable(marked('a', 'kept') + marked('b', 'old'), section)).toBe(
      marked('a', 'kept') + marked('b', tableOf(section)),
    );
    expect(() => withTable(marked('a', 'kept'), section)).toThrow('figures:b');
  });
});
