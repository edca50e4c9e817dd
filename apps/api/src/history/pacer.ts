import { setImmediate as nextTurn } from 'node:timers/promises';

/** A live round takes dozens of turns of the event loop, and each may have to wait this long. */
const LONGEST_RUN_MS = 3;

/** Lets a long computation share the event loop: await `breathe` between its steps. */
export class Pacer {
  private resumedMs = performance.now();

  async breathe(): Promise<void> {
    if (performance.now() - this.resumedMs < LONGEST_RUN_MS) return;
    await nextTurn();
    this.resumedMs = performance.now();
  }
}
