import { fieldErrors, newLinkSchema, type FrequencyUnit, type NewLink } from '#contract';
import { parseNumber, type Column, type Row, type Table } from '../../files/index.js';
import { parseChannels } from './channel-text.js';
import type { LinkColumn } from './list-columns.js';
import type { ListTable } from './list-table.js';
import { SETTING_READERS, SETTINGS, type Setting } from './setting-cells.js';
import { unitIn } from './written-frequency.js';

/** Turns rows into links. Whatever is wrong with a row is thrown as a FileError with its line and column. */
export class LinkRowReader {
  /** The settings that the list has a column for. An update leaves the others as they are. */
  readonly settings: Setting[];
  private readonly columns: Partial<Record<LinkColumn, Column>> = {};
  private readonly channelColumns: Column[];

  constructor(
    table: Table<LinkColumn>,
    private readonly exact: ListTable['exact'],
    private readonly unit: FrequencyUnit | undefined,
  ) {
    for (const { key } of table.columns) {
      if (key && key !== 'channels' && key !== 'readOnly') this.columns[key] = table.find(key);
    }
    for (const end of ['from', 'to'] as const) {
      if (!this.columns[`${end}Lat`] || !this.columns[`${end}Lon`]) table.require(end, `the "${end}" end of each link`);
    }
    this.channelColumns = table.all('channels');
    this.columns.channels = this.channelColumns.at(0) ?? table.require('channels', 'the frequencies');
    this.settings = SETTINGS.filter((setting) => this.columns[setting]);
  }

  read(row: Row): NewLink {
    const [from, to] = [this.place(row, 'from'), this.place(row, 'to')];
    const name = this.exact(row, this.columns.name) || [from, to].map(placeText).join(' to ');
    const filled = this.settings.filter((setting) => row.text(this.columns[setting]));
    const settings = Object.fromEntries(
      filled.map((key) => [key, SETTING_READERS[key](row, this.columns[key]!, this.exact)]),
    );
    const { data, error } = newLinkSchema.safeParse({ name, from, to, channels: this.channels(row), ...settings });
    if (data) return data;
    const [{ field, message }] = fieldErrors(error.issues);
    const key = field.split('.')[0] as LinkColumn;
    const column = this.columns[key] ?? this.columns[`${key}Lat` as LinkColumn];
    throw row.error(/^(?:must|is) /.test(message) ? `${field} ${message}.` : message, column);
  }

  private place(row: Row, end: 'from' | 'to'): unknown {
    const [column, lat, lon] = [this.columns[end], this.columns[`${end}Lat`], this.columns[`${end}Lon`]];
    if (lat && lon && (!column || row.text(lat))) {
      return [lat, lon].map((angle) => row.read(angle, (text) => text.replace(',', '.'))).join(', ');
    }
    return row.read(column!, () => this.exact(row, column));
  }

  private channels(row: Row): unknown[] {
    const filled = this.channelColumns.filter((column) => row.text(column));
    const channels = (filled.length > 0 ? filled : [this.channelColumns[0]]).flatMap((column) => {
      const unit = unitIn(column.heading) ?? this.unit;
      return row.read(column, () => [this.exact(row, column)].flat().flatMap((item) => channelsIn(item, unit)));
    });
    const name = this.exact(row, this.columns.channelName);
    return name && channels.length === 1 ? [{ ...(channels[0] as object), name }] : withoutRepeats(channels);
  }
}

const placeText = (place: unknown): string =>
  typeof place === 'string' ? place : Object.values(place ?? {}).join(', ');

/** In JSON a channel may be an object, which the link's schema judges. */
function channelsIn(item: unknown, unit: FrequencyUnit | undefined): unknown[] {
  if (typeof item === 'string' || typeof item === 'number') return parseChannels(String(item), unit);
  const { frequencyHz, name } = Object(item) as Record<string, unknown>;
  const hertz = typeof frequencyHz === 'string' ? parseNumber(frequencyHz) : frequencyHz;
  return [name ? { frequencyHz: hertz, name } : { frequencyHz: hertz }];
}

function withoutRepeats(channels: unknown[]): unknown[] {
  return [...new Map(channels.map((channel) => [JSON.stringify(channel), channel])).values()];
}
