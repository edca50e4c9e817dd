import { readInThread } from '../files/thread.js';
import type { HourBlock } from './hour-blocks.js';

export interface ArchiveContent {
  blocks: HourBlock[];
  notices: string[];
}

/** In a thread of its own, since a year of minutes takes seconds. `bytes` is unusable afterwards. */
export function readArchive(bytes: Buffer): Promise<ArchiveContent> {
  return readInThread(new URL('./archive-worker.js', import.meta.url), bytes);
}
