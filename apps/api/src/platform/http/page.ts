import type { Page } from '#contract';

/** Makes a page from a query that asked for one row more than the limit. */
export function pageOf<Row, Item>(
  rows: Row[],
  limit: number,
  cursorOf: (row: Row) => number,
  itemOf: (row: Row) => Item,
): Page<Item> {
  return {
    items: rows.slice(0, limit).map(itemOf),
    nextCursor: rows.length > limit ? String(cursorOf(rows[limit - 1])) : null,
  };
}
