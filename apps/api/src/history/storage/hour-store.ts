import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'kysely';
import { DAY_MS, HOUR_MS } from '../../platform/clock.js';
import { Database, type Executor, type Tables } from '../../platform/database/database.js';
import { summariesOf, summariseBy, type Summary } from '../record/summary.js';
import { type Span, splitAt } from '../record/time.js';
import type { MinuteRun } from './minute-store.js';
import { packCause, packHourChannels, unpackCause, unpackHourChannels } from './packing.js';
import type { VersionedLink } from './versions.js';

declare module '../../platform/database/database.js' {
  interface Tables {
    /** An hour in which the link was edited has a row for each version. */
    historyHours: Omit<Summary, 'atMs' | 'lufHz' | 'mufHz' | 'cause' | 'channels'> &
      Record<`${'min' | 'mean' | 'max'}${'Luf' | 'Muf'}Hz`, number> & {
        at: Date;
        linkKey: number;
        linkRevision: number;
        cause: number;
        channels: Buffer;
      };
  }
}

type HourRow = Tables['historyHours'];

const PAGE_MS = 60 * DAY_MS;

@Injectable()
export class HourStore {
  constructor(private readonly database: Database) {}

  /** Puts the summaries of these minutes in the place of the links' hours in the span, which holds whole hours. */
  async replace(
    transaction: Executor,
    linkKeys: readonly number[],
    span: Span,
    runs: readonly MinuteRun[],
  ): Promise<void> {
    const rows = runs.flatMap((run) =>
      [...summariseBy(HOUR_MS, summariesOf(run.minutes))].map((hour) => packed(run, hour)),
    );
    if (rows.length === 0) return;
    await transaction
      .deleteFrom('historyHours')
      .where('linkKey', 'in', linkKeys)
      .where('at', '>=', new Date(span.fromMs))
      .where('at', '<', new Date(span.untilMs))
      .execute();
    await transaction.insertInto('historyHours').values(rows).execute();
  }

  /** The part of the span from the start of the link's first hour in it to the end of its last. */
  async extent(link: VersionedLink, span: Span): Promise<Span | undefined> {
    const { first, last } = await this.rowsIn(link, span)
      .select(({ fn }) => [fn.min<Date | null>('at').as('first'), fn.max<Date | null>('at').as('last')])
      .executeTakeFirstOrThrow();
    return first && last ? { fromMs: first.getTime(), untilMs: last.getTime() + HOUR_MS } : undefined;
  }

  /**
   * A link's hours in an extent, oldest first, in pages. Each is unpacked only as it is taken, since holding a year of
   * them costs more in garbage collection than all the rest of the reading.
   */
  async *pages(link: VersionedLink, extent: Span, only?: 'disturbed'): AsyncGenerator<Iterable<Summary>> {
    for (const span of splitAt(PAGE_MS, extent)) {
      const rows = await this.rowsIn(link, span)
        .$if(only === 'disturbed', (query) => query.where('cause', '<>', packCause('quiet')))
        .selectAll()
        .orderBy('at')
        .orderBy('linkRevision')
        .execute();
      yield unpacked(rows, link);
    }
  }

  private rowsIn(link: VersionedLink, span: Span): SelectQueryBuilder<Tables, 'historyHours', object> {
    return this.database
      .selectFrom('historyHours')
      .where('linkKey', '=', link.key)
      .where('at', '>=', new Date(span.fromMs))
      .where('at', '<', new Date(span.untilMs));
  }
}

function packed(
  { linkKey, linkRevision }: MinuteRun,
  { atMs, lufHz, mufHz, cause, channels, ...rest }: Summary,
): HourRow {
  return {
    ...rest,
    at: new Date(atMs),
    linkKey,
    linkRevision,
    minLufHz: lufHz.min,
    meanLufHz: Math.round(lufHz.mean),
    maxLufHz: lufHz.max,
    minMufHz: mufHz.min,
    meanMufHz: Math.round(mufHz.mean),
    maxMufHz: mufHz.max,
    cause: packCause(cause),
    channels: packHourChannels(channels),
  };
}

function* unpacked(rows: readonly HourRow[], link: VersionedLink): Generator<Summary> {
  for (const row of rows) {
    const frequenciesHz = link.frequenciesOf(row.linkRevision);
    if (!frequenciesHz) continue;
    yield {
      atMs: row.at.getTime(),
      minutes: row.minutes,
      noInputMinutes: row.noInputMinutes,
      closedMinutes: row.closedMinutes,
      usableMinutes: row.usableMinutes,
      blackoutMinutes: row.blackoutMinutes,
      lufHz: { min: row.minLufHz, mean: row.meanLufHz, max: row.maxLufHz },
      mufHz: { min: row.minMufHz, mean: row.meanMufHz, max: row.maxMufHz },
      cause: unpackCause(row.cause),
      xrayWm2: row.xrayWm2,
      protonPfu: row.protonPfu,
      channels: unpackHourChannels(row.channels, frequenciesHz, row.minutes),
    };
  }
}
