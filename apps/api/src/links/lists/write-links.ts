import type { LinkListFormat, NewLinkBody } from '#contract';
import type { Place } from '#physics';
import { csvLines, UTF8_MARK } from '../../files/index.js';
import type { LinkContent } from '../link.js';
import { formatChannels } from './channel-text.js';

import { formatTags } from './setting-cells.js';
import { writeWorkbook } from './workbook.js';

export const MEDIA_TYPES: Record<LinkListFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  json: 'application/json',
};

type Cell = string | number;

const COLUMNS: [heading: string, width: number, cellOf: (link: LinkContent) => Cell][] = [
  ['Name', 28, ({ name }) => name],
  ['From', 20, ({ fromText, spec }) => fromText ?? formatPlace(spec.from)],
  ['To', 20, ({ toText, spec }) => toText ?? formatPlace(spec.to)],
  ['Frequencies (kHz)', 48, ({ spec }) => formatChannels(spec.channels)],
  ['Power (W)', 11, ({ spec }) => spec.powerW],
  ['Mode', 8, ({ spec }) => (typeof spec.mode === 'number' ? spec.mode : spec.mode.toUpperCase())],
  ['Path', 8, ({ spec }) => (spec.longPath ? 'long' : 'short')],
  ['TX gain (dBi)', 14, ({ spec }) => spec.txGainDbi],
  ['RX gain (dBi)', 14, ({ spec }) => spec.rxGainDbi],
  ['Noise', 12, ({ spec }) => spec.noise],
  ['Tags', 20, ({ tags }) => formatTags(tags)],
];

const DEGREES = new Intl.NumberFormat('en', { maximumFractionDigits: 20, useGrouping: false });

/** With letters, since a spreadsheet takes a leading minus for a formula. */
export function formatPlace({ latDeg, lonDeg }: Place): string {
  const angle = (degrees: number, letters: string): string =>
    DEGREES.format(Math.abs(degrees)) + letters[Number(degrees < 0)];
  return `${angle(latDeg, 'NS')} ${angle(lonDeg, 'EW')}`;
}

/** A file that `readLinks` reads back as the same links. */
export async function writeLinks(links: readonly LinkContent[], format: LinkListFormat): Promise<Buffer> {
  if (format === 'json') {
    return Buffer.from(`{"links":[${links.map((link) => `\n${JSON.stringify(asBody(link))}`).join(',')}\n]}\n`);
  }
  const header = COLUMNS.map(([heading]) => heading);
  const rows = links.map((link) => COLUMNS.map(([, , cellOf]) => cellOf(link)));
  if (format === 'xlsx')
    return writeWorkbook(
      'Links',
      [header, ...rows],
      COLUMNS.map(([, width]) => width),
    );

  return Buffer.from(UTF8_MARK + csvLines([header, ...rows]));
}

function asBody({ name, tags, fromText, toText, spec }: LinkContent): NewLinkBody {
  const { from, to, channels, powerW, mode, longPath, txGainDbi, rxGainDbi, noise } = spec;
  const settings = { powerW, mode, longPath, txGainDbi, rxGainDbi, noise };
  return { name, from: fromText ?? from, to: toText ?? to, channels: [...channels], ...settings, tags };
}
