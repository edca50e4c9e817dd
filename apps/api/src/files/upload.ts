import type { IncomingMessage } from 'node:http';
import { Problem } from '../platform/http/problem.js';
import { collectBytes, MAX_FILE_BYTES } from './bytes.js';
import { FileError, FileTooLargeError } from './file-error.js';

/** Hands the file that is a request's body to `use`, and turns any FileError into problem details with its position. */
export async function withUpload<Result>(
  request: IncomingMessage,
  use: (bytes: Buffer) => Result | Promise<Result>,
  maxBytes = MAX_FILE_BYTES,
): Promise<Result> {
  if (request.headers['content-type']?.startsWith('multipart/')) {
    throw new Problem(415, 'Send the file itself as the request body, not as a form: curl --data-binary @FILE.');
  }
  try {
    if (Number(request.headers['content-length']) > maxBytes) throw new FileTooLargeError(maxBytes);
    // The connection must outlive a refusal, or the client would never hear of it.
    return await use(await collectBytes(request.iterator({ destroyOnReturn: false }), maxBytes));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    request.resume();
    throw new Problem(error instanceof FileTooLargeError ? 413 : 400, error.message, { ...error.position });
  }
}
