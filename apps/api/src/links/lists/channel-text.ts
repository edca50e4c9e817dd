import type { FrequencyUnit } from '#contract';
import type { Channel } from '#physics';
import { quoted } from '../../files/index.js';
import { hertzOf, isOneNumber, unitIn } from './written-frequency.js';

/** One part of a line of frequencies. A name in brackets belongs to the frequency before it. */
export type Term =
  | { kind: 'frequency'; text: string; digits: string; unit?: FrequencyUnit; name?: string }
  | { kind: 'word'; text: string };

const TERM = /\((?:\\.|[^\\()])*\)|[^\s;|()]+|[()]/g;
const NUMBER_AND_UNIT = /^(\d[\d.,]*?(?:[ed]\+?\d+)?)\.?([km]?hz)?$/i;
const UNIT_ALONE = /^[km]?hz\.?$/i;
/** Lists name the sideband, which changes nothing here. */
const FILLER = /^(?:usb|lsb|and|&|[-–:•*]|)$/i;

/** Splits text such as `3972.5 (Evening net), 7240 kHz` into its terms. */
export function termsOf(text: string): Term[] {
  const terms: Term[] = [];
  for (const [token] of text.matchAll(TERM)) {
    const last = terms.at(-1);
    if (token.length > 1 && token.startsWith('(') && last?.kind === 'frequency' && last.name === undefined) {
      last.name = token.slice(1, -1).replace(/\\(.)/g, '$1').trim();
    } else for (const part of partsOf(token)) addPart(terms, part);
  }
  return terms;
}

/** Commas and slashes part frequencies, unless the comma is a decimal or a thousands mark. */
function partsOf(token: string): string[] {
  return token
    .normalize('NFKC')
    .split(/(?<=[\dz])\/|\/$/i)
    .flatMap((piece) => {
      const trimmed = piece.replace(/^,|,$/g, '');
      return isOneNumber(NUMBER_AND_UNIT.exec(trimmed)?.[1] ?? '') ? [trimmed] : trimmed.split(',');
    });
}

function addPart(terms: Term[], text: string): void {
  const last = terms.at(-1);
  const open = last?.kind === 'frequency' && !last.unit && last.name === undefined ? last : undefined;
  const [, digits, unit = ''] = NUMBER_AND_UNIT.exec(text) ?? [];
  if (open && UNIT_ALONE.test(text)) {
    Object.assign(open, { unit: unitIn(text), text: `${open.text} ${text}` });
  } else if (open && /^\d\d?$/.test(open.digits) && /^\d{3}(?:[.,]\d+)?$/.test(digits ?? '')) {
    // "14 074" is grouped by a space: three digits alone are never HF.
    Object.assign(open, { digits: open.digits + digits, unit: unitIn(unit), text: `${open.text} ${text}` });
  } else if (open && /^m(?:et(?:re|er)s?)?$/i.test(text)) {
    terms[terms.length - 1] = { kind: 'word', text: `${open.text} ${text}` };
  } else if (digits) terms.push({ kind: 'frequency', text, digits, unit: unitIn(unit) });
  else if (!FILLER.test(text)) terms.push({ kind: 'word', text });
}

/** Throws a RangeError that names the term. */
export function channelOf(term: Term, unit: FrequencyUnit | undefined): Channel {
  if (term.kind === 'word') throw new RangeError(`${quoted(term.text)} is not a frequency.`);
  const frequencyHz = hertzOf(term.digits, term.unit ?? unit);
  return term.name ? { frequencyHz, name: term.name } : { frequencyHz };
}

/** The channels in one cell of a link list. Throws a RangeError at the first thing that is not one. */
export function parseChannels(text: string, unit: FrequencyUnit | undefined): Channel[] {
  return termsOf(text).map((term) => channelOf(term, unit));
}

/** In kHz, as `parseChannels` reads it back. */
export function formatChannels(channels: readonly Channel[]): string {
  return channels
    .map(({ frequencyHz, name }) => `${frequencyHz / 1000}${name ? ` (${name.replace(/[\\()]/g, '\\$&')})` : ''}`)
    .join(' ');
}
