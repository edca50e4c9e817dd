import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { FileError, FileTooLargeError, MAX_FILE_BYTES } from '../files/index.js';
import type { ArchiveContent, ArchiveReply } from './archive-worker.js';

/** Enough for the largest file allowed. It also makes the thread collect its garbage early. */
const HEAP_LIMIT_MB = 768;

/** Reads a file in a thread of its own, since a year of minutes takes seconds. `bytes` is unusable afterwards. */
export async function readArchive(bytes: Buffer): Promise<ArchiveContent> {
  const ownsItsMemory = bytes.length > Buffer.poolSize && bytes.buffer instanceof ArrayBuffer;
  const worker = new Worker(new URL('./archive-worker.js', import.meta.url), {
    workerData: { bytes },
    transferList: ownsItsMemory ? [bytes.buffer] : [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
  });
  try {
    const [reply] = (await once(worker, 'message')) as [ArchiveReply];
    if ('blocks' in reply) return reply;
    throw reply.tooLarge ? new FileTooLargeError(MAX_FILE_BYTES) : new FileError(reply.reason, reply.position);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new FileError('The file has too many samples to be read at once. Split it into smaller files.');
  } finally {
    await worker.terminate();
  }
}
