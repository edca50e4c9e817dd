import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import type { LinkState } from '#contract';
import type { LinkResult } from '#physics';
import { Database, type Executor } from '../platform/database/database.js';
import type { StoredLink } from './link.js';

declare module '../platform/database/database.js' {
  interface Tables {
    linkStates: {
      linkId: string;
      roundId: number;
      at: Date;
      revision: number;
      linkRevision: number;
      result: LinkResult;
    };
  }
}

export interface Evaluated {
  linkId: string;
  linkRevision: number;
  result: LinkResult;
}

const PAGE_SIZE = 250;

/** The newest result of each link. */
@Injectable()
export class LinkStates {
  constructor(private readonly database: Database) {}

  /**
   * Returns what was written: not a link deleted meanwhile, nor one that a later round has reached. Rounds give the
   * order, not times, so results go on after the clock is set back.
   */
  async save(
    transaction: Executor,
    round: { id: number; at: Date },
    revision: number,
    entries: Evaluated[],
  ): Promise<Evaluated[]> {
    const { rows } = await sql<{ linkId: string }>`
      insert into link_states (link_id, round_id, at, revision, link_revision, result)
      select links.id, ${round.id}, ${round.at}, ${revision}, given."linkRevision", given.result
      from json_to_recordset(${JSON.stringify(entries)}) as given ("linkId" uuid, "linkRevision" integer, result json)
      join links on links.id = given."linkId"
      order by links.key
      for key share of links
      on conflict (link_id) do update set
        round_id = excluded.round_id, at = excluded.at, revision = excluded.revision,
        link_revision = excluded.link_revision, result = excluded.result
      where link_states.round_id < excluded.round_id
      returning link_id
    `.execute(transaction);
    const written = new Set(rows.map(({ linkId }) => linkId));
    return entries.filter(({ linkId }) => written.has(linkId));
  }

  /** Undefined until the link's present spec has been evaluated. */
  async current({ id, revision }: StoredLink): Promise<LinkResult | undefined> {
    const query = this.database.selectFrom('linkStates').select('result').where('linkId', '=', id);
    return (await query.where('linkRevision', '=', revision).executeTakeFirst())?.result;
  }

  /** The states of these links, or of all, a few hundred at a time. A link not yet evaluated has none. */
  async *pages(linkIds?: readonly string[], executor: Executor = this.database): AsyncGenerator<LinkState[]> {
    let query = executor.selectFrom('linkStates').select(['linkId', 'result']).orderBy('linkId').limit(PAGE_SIZE);
    if (linkIds) query = query.where(sql<boolean>`link_id = any(${linkIds})`);
    let rows = await query.execute();
    while (rows.length > 0) {
      yield rows.map(({ linkId, result }) => ({ linkId, ...result }));
      rows = rows.length < PAGE_SIZE ? [] : await query.where('linkId', '>', rows[PAGE_SIZE - 1].linkId).execute();
    }
  }
}
