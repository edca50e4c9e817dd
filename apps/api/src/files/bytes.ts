import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { FileError, FileTooLargeError } from './file-error.js';

export const MAX_FILE_BYTES = 128_000_000;

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EACCES: 'The file may not be read by this user.',
  EISDIR: 'This is a folder, not a file.',
};

/** Reads a stream to its end, and stops as soon as it passes the limit. */
export async function collectBytes(chunks: AsyncIterable<Buffer>, maxBytes = MAX_FILE_BYTES): Promise<Buffer> {
  const kept: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) throw new FileTooLargeError(maxBytes);
    kept.push(chunk);
  }
  return kept.length === 1 ? kept[0] : Buffer.concat(kept, length);
}

/** Also reads pipes, such as /dev/stdin, whose size is not known beforehand. */
export async function readFileBytes(path: string, maxBytes = MAX_FILE_BYTES): Promise<Buffer> {
  try {
    const { size } = await stat(path);
    if (size > maxBytes) throw new FileTooLargeError(maxBytes);
    return await collectBytes(createReadStream(path, { highWaterMark: Math.max(size, 65_536) }), maxBytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new FileError(READ_FAILURES[code] ?? `The file cannot be read: ${message}.`);
  }
}

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isZip = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

/** The bytes themselves, or what they unpack to if they are gzip. Unpacking stops at the limit. */
export function unpack(bytes: Buffer, maxBytes: number): Buffer {
  if (bytes.length > maxBytes) throw new FileTooLargeError(maxBytes);
  if (!isGzip(bytes)) return bytes;
  try {
    // The last four bytes claim the unpacked size. One chunk of that size saves copying the result.
    const claimedBytes = Math.min(bytes.readUInt32LE(bytes.length - 4), maxBytes);
    return gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: Math.max(claimedBytes + 1, 65_536) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw new FileTooLargeError(maxBytes);
    throw new FileError('The gzip file is damaged or incomplete. Download or pack it again.');
  }
}
