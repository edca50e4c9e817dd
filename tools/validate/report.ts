import type { Figure, Section } from './section.js';

export const isMissed = ({ target }: Figure): boolean => target?.isMet === false;

/** A section as a Markdown table, which also reads well on a terminal. */
export function tableOf({ title, figures }: Section): string {
  const columns: [string, (figure: Figure) => string | undefined][] = [
    ['Figure', ({ name }) => name],
    ['Fadewatch', ({ ours }) => ours],
    ['Compared with', ({ rivals }) => rivals],
    ['Target', ({ target }) => target && `${target.text}: ${target.isMet ? 'met' : '**missed**'}`],
  ];
  const filled = columns
    .map(([heading, cellOf]) => [heading, ...figures.map((figure) => cellOf(figure) ?? '')])
    .filter((cells) => cells.slice(1).some((cell) => cell !== ''))
    .map(([heading, ...cells]) => {
      const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
      return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
    });
  const rows = filled[0].map((_, row) => `| ${filled.map((cells) => cells[row]).join(' | ')} |`);
  return `${title}:\n\n${rows.join('\n')}`;
}

/** A page with a section's table between its two markers, `<!-- figures:ID -->` and `<!-- /figures -->`. */
export function withTable(page: string, section: Section): string {
  const opening = `<!-- figures:${section.id} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf('<!-- /figures -->', start);
  if (start < 0 || end < 0) throw new Error(`The page has no place marked ${opening}.`);
  return `${page.slice(0, start)}${opening}\n\n${tableOf(section)}\n\n${page.slice(end)}`;
}
