import { FileError, readText } from '../files/index.js';
import { answerAsThread } from '../files/thread.js';
import { toBlocks } from './hour-blocks.js';
import type { ArchiveContent } from './read-archive.js';
import { readInputText } from './reading/index.js';

await answerAsThread((bytes): ArchiveContent => {
  const { text } = readText(bytes);
  // Detaching the bytes frees them, so that a large file is not held twice while its text is read.
  structuredClone(null, { transfer: [bytes.buffer as ArrayBuffer] });
  const { observations, notices } = readInputText(text);
  const blocks = toBlocks(observations);
  if (blocks.length === 0) throw new FileError(['The file has no sample to store, only gaps.', ...notices].join(' '));
  return { blocks, notices };
});
