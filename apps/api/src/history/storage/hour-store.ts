import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'kysely';
import { DAY_MS, HOUR_MS } from '../../platform/clock.js';
import { Database, type Executor, type Tables } from '../../platform/database/database.js';
import { summariseBy, type Summary, summaryOf } from '../record/summary.js';
import type { Span } from '../record/time.js';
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
      summariseBy(HOUR_MS, run.minutes.map(summaryOf)).map((hour) => packed(run, hour)),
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

  /** A link's hours that start in the span, oldest first, two months at a time. */
  async *pages(link: VersionedLink, span: Span, only?: 'disturbed'): AsyncGenerator<Summary[]> {
    let fromMs = await this.firstMs(link, span);
    while (fromMs !== undefined) {
      const untilMs = Math.min(span.untilMs, fromMs + PAGE_MS);
      const rows = await this.rowsIn(link, { fromMs, untilMs })
        .$if(only === 'disturbed', (query) => query.where('cause', '<>', packCause('quiet')))
        .selectAll()
        .orderBy('at')
        .orderBy('linkRevision')
        .execute();
      yield summariseBy(
        HOUR_MS,
        rows.flatMap((row) => unpacked(row, link) ?? []),
      );
      fromMs = await this.firstMs(link, { ...span, fromMs: untilMs });
    }
  }

  async firstMs(link: VersionedLink, span: Span): Promise<number | undefined> {
    const first = await this.rowsIn(link, span).select('at').orderBy('at').limit(1).executeTakeFirst();
    return first?.at.getTime();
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

function unpacked(row: HourRow, link: VersionedLink): Summary | undefined {
  const frequenciesHz = link.frequenciesOf(row.linkRevision);
  return (
    frequenciesHz && {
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
    }
  );
}
