import type { FileQuestion, ProfileReadOptions } from '#contract';
import type { FilePosition } from '../../files/index.js';
import { readInThread } from '../../files/thread.js';
import { UnclearFileError } from './columns.js';
import { readProfile, type ProfileFile } from './read-profile.js';

/** Starting a thread costs about as much as reading a file of this size. */
const THREAD_FROM_BYTES = 500_000;
/** About the most that gzip packs a table. */
const GZIP_RATIO = 1000;

export interface Reading {
  overrides?: ProfileReadOptions;
  defaults?: ProfileReadOptions;
}

export interface Unclear {
  questions: FileQuestion[];
  message: string;
  position: FilePosition;
}

/** As `readProfile`, with questions as a plain value, which can pass between threads. */
export function outcomeOf(bytes: Uint8Array, { overrides, defaults }: Reading): ProfileFile | Unclear {
  try {
    return readProfile(bytes, overrides, defaults);
  } catch (error) {
    if (!(error instanceof UnclearFileError)) throw error;
    return { questions: error.questions, message: error.message, position: error.position };
  }
}

/** For the server, which has other work to do meanwhile. `bytes` is unusable afterwards. */
export async function readInBackground(bytes: Buffer, reading: Reading): Promise<ProfileFile | Unclear> {
  const mostBytes = bytes.length * (isGzip(bytes) ? GZIP_RATIO : 1);
  if (mostBytes < THREAD_FROM_BYTES) return outcomeOf(bytes, reading);
  return readInThread(new URL('./thread.js', import.meta.url), bytes, reading);
}

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
