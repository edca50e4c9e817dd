import { parentPort, workerData } from 'node:worker_threads';
import { FileError, FileTooLargeError, readText, type FilePosition } from '../files/index.js';
import { toBlocks, type HourBlock } from './hour-blocks.js';
import { readInputText } from './reading/index.js';

export interface ArchiveContent {
  blocks: HourBlock[];
  notices: string[];
}

/** An error's class does not survive the way between threads. */
export type ArchiveReply = ArchiveContent | { tooLarge: boolean; reason: string; position: FilePosition };

/** Lets go of the bytes, so that a large file is not held twice while its text is read. */
function takeText(given: { bytes?: Uint8Array }): string {
  const { text } = readText(given.bytes!);
  delete given.bytes;
  return text;
}

function read(given: { bytes?: Uint8Array }): ArchiveReply {
  try {
    const { observations, notices } = readInputText(takeText(given));
    const blocks = toBlocks(observations);
    if (blocks.length === 0) throw new FileError(['The file has no sample to store, only gaps.', ...notices].join(' '));
    return { blocks, notices };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { tooLarge: error instanceof FileTooLargeError, reason: error.reason, position: error.position };
  }
}

parentPort?.postMessage(read(workerData as { bytes: Uint8Array }));
