import { setImmediate as nextTurn } from 'node:timers/promises';

const ITEMS_PER_TURN = 500;

/** As `map`, but the server gets on with its other work in between, so that a long list delays no alert. */
export async function mapInTurns<Item, Result>(items: readonly Item[], map: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(map(item)) % ITEMS_PER_TURN === 0) await nextTurn();
  return results;
}
