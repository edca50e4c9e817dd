import { Injectable } from '@nestjs/common';
import type { Evaluated } from '../links/link-states.js';
import type { Executor } from '../platform/database/database.js';
import type { Scene } from '../scenes/scenes.js';

@Injectable()
export class History {
  async record(_transaction: Executor, _entries: Evaluated[], _scene: Scene): Promise<void> {}

  async afterRound(_atMs: number): Promise<void> {}
}
