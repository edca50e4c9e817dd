import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { MAX_FILE_BYTES } from './bytes.js';
import { FileError, FileTooLargeError, type FilePosition } from './file-error.js';

/** Enough for the largest file allowed. It also makes the thread collect its garbage early. */
const HEAP_LIMIT_MB = 768;

/** An error's class does not survive the way between threads. */
type Reply<Result> = { result: Result } | { tooLarge: boolean; reason: string; position: FilePosition };

/**
 * Has a script that calls `answerAsThread` read a file, so that seconds of parsing delay no alert. `bytes` is unusable
 * afterwards.
 */
export async function readInThread<Result>(script: URL, bytes: Buffer, options?: unknown): Promise<Result> {
  const ownsItsMemory = bytes.length > Buffer.poolSize && bytes.buffer instanceof ArrayBuffer;
  const worker = new Worker(script, {
    workerData: { bytes, options },
    transferList: ownsItsMemory ? [bytes.buffer] : [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
  });
  try {
    const [reply] = (await once(worker, 'message')) as [Reply<Result>];
    if ('result' in reply) return reply.result;
    throw reply.tooLarge ? new FileTooLargeError(MAX_FILE_BYTES) : new FileError(reply.reason, reply.position);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new FileError('The file holds too much to be read at once. Split it into smaller files.');
  } finally {
    await worker.terminate();
  }
}

export function answerAsThread<Options>(read: (bytes: Uint8Array, options: Options) => unknown): void {
  const { bytes, options } = workerData as { bytes: Uint8Array; options: Options };
  try {
    parentPort?.postMessage({ result: read(bytes, options) });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    parentPort?.postMessage({
      tooLarge: error instanceof FileTooLargeError,
      reason: error.reason,
      position: error.position,
    });
  }
}
