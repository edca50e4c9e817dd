import type { FileQuestion, ProfileReadOptions } from '#contract';
import type { FilePosition } from '../../files/index.js';
import { askThread, isWorthAThread } from '../../files/thread.js';
import { UnclearFileError } from './columns.js';
import { readProfile, type ProfileFile } from './read-profile.js';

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
  if (!isWorthAThread(bytes)) return outcomeOf(bytes, reading);
  return askThread(new URL('./thread.js', import.meta.url), bytes, reading);
}
