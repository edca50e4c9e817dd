import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FileError, quoted } from './file-error.js';

export interface DecodedText {
  text: string;
  /** Set where the encoding had to be guessed. Show it wherever the file's words, not only its numbers, are kept. */
  notice?: string;
}

const SAMPLE_BYTES = 65_536;

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Code pages of other scripts, each with what every run of non-ASCII characters looks like in it. */
const CODE_PAGES: [encoding: string, word: RegExp][] = [
  ['windows-1251', /^[°№«»–—]*(?:[А-ЯЁІЇЄ]?[а-яёіїє]*|[А-ЯЁІЇЄ]+)[°«»]*$/],
  ['cp949', /^[가-힣°]+$/],
  ['gbk', /^[\u4e00-\u9fff\u3000-\u3002（），°]+$/],
  ['shift_jis', /^[\u3000-\u30ff\u4e00-\u9fff（）°]+$/],
];

/** In Western text, accented letters stand alone or in short runs. */
const WORD_OF_ANOTHER_SCRIPT = /[\x80-\xff]{4}/;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_CHARACTER_OR_STRAY_BYTE = new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xff]`, 'g');

/** A byte-order mark decides, then the caller's choice, then the content. */
export function decodeBytes(bytes: Buffer, encoding?: string): DecodedText {
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw new FileError(`${quoted(String(encoding))} is not a known encoding. Try utf-8, windows-1252 or shift_jis.`);
  }
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? (start.startsWith('efbbbf') ? undefined : encoding) ?? unmarkedUtf16(bytes);
  if (known) return { text: iconv.decode(bytes, known) };
  return isUtf8(bytes) ? { text: bytes.toString('utf8') } : guessCodePage(bytes);
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 8);
  if (/^(?:[^\0]\0){4}/.test(start)) return 'utf-16le';
  return /^(?:\0[^\0]){4}/.test(start) ? 'utf-16be' : undefined;
}

function guessCodePage(bytes: Buffer): DecodedText {
  const raw = bytes.toString('latin1');
  const sampleStart = raw.lastIndexOf('\n', raw.search(/[\x80-\xff]/)) + 1;
  const sampleEnd = raw.indexOf('\n', sampleStart + SAMPLE_BYTES);
  const sample = raw.slice(sampleStart, sampleEnd < 0 ? sampleStart + SAMPLE_BYTES : sampleEnd);
  if (isUtf8WithStrayBytes(sample) && countHighBytes(raw, SAMPLE_BYTES) < SAMPLE_BYTES) {
    return { text: repairUtf8(raw), notice: 'The file mixes UTF-8 with Windows-1252. Check any accented names.' };
  }
  const encoding = (WORD_OF_ANOTHER_SCRIPT.test(sample) && otherScript(sample)) || 'windows-1252';
  const notice = `The file is not UTF-8, so it was read as ${encoding}. If names look wrong, choose another encoding.`;
  return { text: iconv.decode(bytes, encoding), notice };
}

/** Bytes of other code pages often form UTF-8 characters by chance, but then have more strays between them. */
function isUtf8WithStrayBytes(sample: string): boolean {
  const strays = sample.replace(UTF8_CHARACTER, '');
  return strays !== sample && !/[\x80-\xff]{2}/.test(strays);
}

function countHighBytes(raw: string, enough: number): number {
  let count = 0;
  for (let index = 0; index < raw.length && count < enough; index++) if (raw.charCodeAt(index) > 0x7f) count++;
  return count;
}

function otherScript(sample: string): string | undefined {
  const bytes = Buffer.from(sample, 'latin1');
  // Bytes 0x81 to 0x9f lead most Japanese characters, and no common Korean or Chinese one.
  const candidates = /[\x81-\x9f]/.test(sample) ? CODE_PAGES.toReversed() : CODE_PAGES;
  return candidates.find(([encoding, word]) =>
    (iconv.decode(bytes, encoding).match(/\P{ASCII}+/gu) ?? []).every((run) => word.test(run)),
  )?.[0];
}

function repairUtf8(raw: string): string {
  return raw.replace(UTF8_CHARACTER_OR_STRAY_BYTE, (character) =>
    iconv.decode(Buffer.from(character, 'latin1'), character.length > 1 ? 'utf-8' : 'windows-1252'),
  );
}
