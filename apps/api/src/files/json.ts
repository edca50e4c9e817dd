import { FileError } from './file-error.js';

const MAX_DEPTH = 64;

/** Whether the text opens as a JSON array or object, after any comments. A title such as `[Station 4]` does not. */
export function looksLikeJson(text: string): boolean {
  return /^(?:\[\s*(?:[[{"\]/]|$)|\{\s*(?:["}/]|$))/.test(text.slice(jsonStart(text)).slice(0, 1000));
}

/** The index of the first character that is neither space nor comment. */
export function jsonStart(text: string): number {
  let index = 0;
  while (index < text.length) {
    const next = /\s/.test(text[index]) ? index + 1 : commentEnd(text, index);
    if (next === index) break;
    index = next;
  }
  return index;
}

/** JSON as people edit it: comments and trailing commas are allowed. A syntax error names its line and column. */
export function parseJson(text: string): unknown {
  const strict = withoutExtras(text);
  try {
    return JSON.parse(strict);
  } catch (error) {
    const { message } = error as SyntaxError;
    const index = Number(/at position (\d+)/.exec(message)?.[1] ?? firstStrayIndex(strict));
    const cause = message.replace(/(?: in JSON| after JSON)? at position.*|, (?:\.\.\.)?".*/s, '');
    throw new FileError(`This is not valid JSON: ${cause}.`, positionOf(text, index));
  }
}

/** Blanks out comments and trailing commas, so that every position stays as it was. */
function withoutExtras(text: string): string {
  const blanks: [from: number, to: number][] = [];
  let [depth, commaIndex] = [0, -1];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character <= ' ') continue;
    const end = commentEnd(text, index);
    if (end > index) {
      blanks.push([index, end]);
      index = end - 1;
      continue;
    }
    if (character === '"') index = stringEnd(text, index);
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') {
      depth--;
      if (commaIndex >= 0) blanks.push([commaIndex, commaIndex + 1]);
    }
    if (depth > MAX_DEPTH) throw new FileError(`JSON may nest ${MAX_DEPTH} deep at most.`, positionOf(text, index));
    commaIndex = character === ',' ? index : -1;
  }
  let [result, kept] = ['', 0];
  for (const [from, to] of blanks.sort((a, b) => a[0] - b[0])) {
    result += text.slice(kept, from) + ' '.repeat(to - from);
    kept = to;
  }
  return result + text.slice(kept);
}

/** `index` itself if no comment starts there. */
function commentEnd(text: string, index: number): number {
  if (text[index] !== '/' || (text[index + 1] !== '/' && text[index + 1] !== '*')) return index;
  const closing = text[index + 1] === '/' ? '\n' : '*/';
  const found = text.indexOf(closing, index + 2);
  return found < 0 ? text.length : found + closing.length;
}

function stringEnd(text: string, opening: number): number {
  let index = opening + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

/** V8 gives no position for an unexpected word, such as NaN or a bare name. */
function firstStrayIndex(text: string): number {
  const token = /[\s[\]{}:,]+|true|false|null|-?\d[\d.eE+-]*/y;
  let index = 0;
  while (index < text.length) {
    token.lastIndex = index;
    if (text[index] === '"') index = stringEnd(text, index) + 1;
    else if (token.test(text)) index = token.lastIndex;
    else break;
  }
  return Math.min(index, text.length);
}

function positionOf(text: string, index: number): { line: number; column: number } {
  let [line, lineStart] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < index; end = text.indexOf('\n', end + 1)) {
    [line, lineStart] = [line + 1, end + 1];
  }
  return { line, column: index - lineStart + 1 };
}
