import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './command.js';

/** The time that servers are given. It stands still until it is set, and setting it runs every schedule at once. */
export class RigClock {
  readonly file = join(scratchFolder(), 'clock');
  nowMs = 0;

  constructor(at: string | number) {
    this.set(at);
  }

  set(at: string | number): void {
    this.nowMs = new Date(at).getTime();
    writeFileSync(`${this.file}.new`, new Date(this.nowMs).toISOString());
    renameSync(`${this.file}.new`, this.file);
  }

  advanceMinutes(minutes: number): void {
    this.set(this.nowMs + minutes * 60_000);
  }
}
