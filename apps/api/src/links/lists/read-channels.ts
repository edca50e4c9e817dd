import { channelSchema, type ChannelList, type ChannelQuery, type FrequencyUnit, type RowNote } from '#contract';
import type { Channel } from '#physics';
import {
  cleanCell,
  FileError,
  findTable,
  linesOf,
  looksLikeJson,
  parseJson,
  readText,
  type Table,
} from '../../files/index.js';
import { channelOf, termsOf, type Term } from './channel-text.js';
import { FREQUENCY_HEADING } from './list-columns.js';
import { noteOf } from './row-note.js';
import { isHf, NotHfError, unitIn } from './written-frequency.js';

/** Far more than the memories of any radio. */
const MAX_ENTRIES = 20_000;
const MAX_BYTES = 5_000_000;
const MAX_NAME_LENGTH = channelSchema.shape.name.unwrap().maxLength!;

/** Such as 72O0 or -7200, which must not pass for a name. */
const MISTYPED_NUMBER = /^\d[\d.,]*\p{L}+[\d.,]+$|^\W?[\d.,]{4}/u;

const MEMORY_COLUMNS = {
  frequency: FREQUENCY_HEADING,
  name: /^(?:(?:channel)?name|label|channel)$/,
  location: /^location$/,
  duplex: /^duplex$/,
  offset: /^offset$/,
};
type MemoryTable = Table<keyof typeof MEMORY_COLUMNS>;
type Origin = Omit<RowNote, 'reason'>;

const shortened = (name: string): string => name.slice(0, MAX_NAME_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, '');

/** Sorts what a list holds into channels, entries of no use here, and entries that cannot be read. */
class Collector {
  readonly list: Omit<ChannelList, 'notices'> = { channels: [], rejected: [], skipped: [] };
  private readonly seenHz = new Set<number>();
  private entries = 0;

  add(origin: Origin, read: () => Channel): void {
    if (++this.entries > MAX_ENTRIES) {
      throw new FileError(`A list of channels may have ${MAX_ENTRIES.toLocaleString('en')} entries at most.`, {
        line: origin.line,
      });
    }
    try {
      const channel = read();
      if (this.seenHz.has(channel.frequencyHz)) this.list.skipped.push({ ...origin, reason: 'It is listed already.' });
      else this.list.channels.push(channel.name ? { ...channel, name: shortened(channel.name) } : channel);
      this.seenHz.add(channel.frequencyHz);
    } catch (error) {
      if (error instanceof FileError) this.list.rejected.push(noteOf(error, origin.text));
      else if (!(error instanceof RangeError)) throw error;
      else this.list[error instanceof NotHfError ? 'skipped' : 'rejected'].push({ ...origin, reason: error.message });
    }
  }
}

/** Reads a CHIRP file, any other table with a frequency column, or pasted frequencies, bare or as JSON `{"text": …}`. */
export function readChannels(bytes: Buffer, { unit, encoding }: ChannelQuery = {}): ChannelList {
  const { text: content, notice } = readText(bytes, { encoding, maxBytes: MAX_BYTES });
  const text = looksLikeJson(content) ? pastedText(parseJson(content)) : content;
  const table = findTable(text, MEMORY_COLUMNS);
  const collector = new Collector();
  if (table && table.columns.length > 1 && table.all('frequency').length > 0) collectMemories(table, unit, collector);
  else collectPasted(text, unit, collector);
  return { ...collector.list, notices: notice ? [notice] : [] };
}

function pastedText(document: unknown): string {
  const { text } = document as { text?: unknown };
  if (typeof text !== 'string') throw new FileError('JSON must hold the frequencies as {"text": "3972.5 7240"}.');
  return text.replace(/\r\n?/g, '\n');
}

function collectMemories(table: MemoryTable, given: FrequencyUnit | undefined, collector: Collector): void {
  const [name, duplex, offset] = [table.all('name').at(-1), table.find('duplex'), table.find('offset')];
  const isChirp = duplex !== undefined && table.find('location') !== undefined;
  table.forEachRow((row) => {
    for (const column of table.all('frequency')) {
      const text = row.cells[column.index] ?? '';
      if (/^[0.,]*$/.test(text)) continue;
      const unit = unitIn(column.heading) ?? (isChirp ? 'MHz' : given);
      const origin = { line: row.position.line ?? 0, column: column.heading, text: row.cells.slice(0, 3).join(', ') };
      const named = (channel: Channel, suffix = ''): Channel =>
        row.text(name) ? { ...channel, name: row.text(name) + suffix } : channel;

      for (const term of termsOf(text)) collector.add(origin, () => named(channelOf(term, unit)));
      // A simplex memory keeps a leftover offset, which means nothing.
      if (!isChirp || !offset || !/^(?:split|[+-])$/i.test(row.cells[duplex.index] ?? '')) continue;
      const transmitHz = transmitFrequencyHz(text, row.cells[duplex.index], row.cells[offset.index] ?? '');
      if (transmitHz) collector.add(origin, () => named({ frequencyHz: transmitHz }, ' TX'));
    }
  });
}

/** The other half of a duplex memory, if both halves are HF. */
function transmitFrequencyHz(receiveMhz: string, duplex: string, offsetMhz: string): number | undefined {
  const [receiveHz, offsetHz] = [receiveMhz, offsetMhz].map((mhz) => Math.round(Number(mhz.replace(',', '.')) * 1e6));
  const transmitHz = { '+': receiveHz + offsetHz, '-': receiveHz - offsetHz }[duplex] ?? offsetHz;
  return isHf(receiveHz) && isHf(transmitHz) ? transmitHz : undefined;
}

function collectPasted(text: string, given: FrequencyUnit | undefined, collector: Collector): void {
  let [line, unit] = [0, given];
  for (const content of linesOf(text)) {
    line++;
    const cleaned = cleanCell(content).replace(/^\d+[.)]\s+(?=\S)|^(?:#|\/\/).*/, '');

    // A line without numbers is a title, which may give the unit of what follows.
    if (!/\d/.test(cleaned) && /hz\W*$|:$/i.test(cleaned)) {
      unit = unitIn(cleaned) ?? unit;
      continue;
    }

    for (const term of withLooseName(termsOf(cleaned))) {
      collector.add({ line, column: null, text: term.text.slice(0, 100) }, () => channelOf(term, unit));
    }
  }
}

/** On a line with one frequency, the rest is its name: `4A 4146`, `2 7240` or `14.3 Maritime net`. */
function withLooseName(terms: Term[]): Term[] {
  const labels = terms.filter(isLabel);
  const [only, ...others] = terms.filter((term) => !isLabel(term)) as [Term?, ...Term[]];
  if (only?.kind !== 'frequency' || others.length > 0 || labels.length === 0) return terms;
  const isAllMegahertz = labels.every(({ kind }) => kind === 'frequency') && !/^\d{4}/.test(only.digits);
  const name = labels.map(({ text }) => text).join(' ');
  return isAllMegahertz ? terms : [{ ...only, name: only.name ?? name.replace(/:$/, '') }];
}

function isLabel(term: Term): boolean {
  return term.kind === 'word' ? !MISTYPED_NUMBER.test(term.text) : !term.unit && /^\d\d?$/.test(term.digits);
}
