import { Injectable } from '@nestjs/common';
import { sql, type RawBuilder } from 'kysely';
import type { LinkState } from '#contract';
import { byteaArray } from '../platform/database/bytea-array.js';
import { Database, type Executor } from '../platform/database/database.js';
import type { StoredLink } from './link.js';
import type { PackedState } from './state-batch.js';
import { unpackState } from './state-packing.js';

declare module '../platform/database/database.js' {
  interface Tables {
    linkStates: {
      linkId: string;
      roundId: number;
      at: Date;
      revision: number;
      linkRevision: number;
      packed: Buffer;
      /** These two are a `QuietMark`, where the state has one. */
      quietDigest: number | null;
      hasToldAlert: boolean;
    };
  }
}

/** Says that a link's alerts have been stepped on its state, and had nothing to tell. */
export interface QuietMark {
  /** Of the rules and all else that they were stepped under. */
  digest: number;
  hasToldAlert: boolean;
}

export interface NewState extends PackedState {
  linkRevision: number;
  quiet: QuietMark | null;
}

export interface SortedLinks {
  unmarked: Pick<StoredLink, 'id' | 'name' | 'tags'>[];
  /** Null where no link has the mark. */
  quiet: Pick<QuietMark, 'hasToldAlert'> | null;
}

const PAGE_SIZE = 250;

/** Whether a station of the link has moved since its state was computed. */
const HAS_MOVED = sql<boolean>`
  (links.from_station_id is not null or links.to_station_id is not null) and exists (
    select from stations where id in (links.from_station_id, links.to_station_id) and moved_revision > state.revision
  )
`;

/**
 * A query for the ids of the links whose states are not those of this minute, their spec and all that is stored. A position
 * outdates only its station's links. The log of changes holds every change that no closed round has seen.
 */
export function outdatedLinks(at: Date): RawBuilder<unknown> {
  return sql`
    select id from links left join link_states state on state.link_id = links.id
    where state.link_id is null or state.at <> ${at} or state.link_revision <> links.revision
      or state.revision < (select max(revision) from changes where subject <> 'positions') or (${HAS_MOVED})
  `;
}

/** The newest result of each link. */
@Injectable()
export class LinkStates {
  constructor(private readonly database: Database) {}

  /**
   * Returns what was written: not a link deleted meanwhile, nor one that a later round has reached. Rounds give the
   * order, not times, so results go on after the clock is set back.
   */
  async save<Entry extends NewState>(
    transaction: Executor,
    round: { id: number; at: Date },
    revision: number,
    entries: Entry[],
  ): Promise<Entry[]> {
    const { rows } = await sql<{ linkId: string }>`
      insert into link_states (link_id, round_id, at, revision, link_revision, packed, quiet_digest, has_told_alert)
      select links.id, ${round.id}, ${round.at}, ${revision}, given.link_revision, packed, quiet_digest, has_told_alert
      from unnest(
        ${entries.map(({ linkId }) => linkId)}::uuid[],
        ${entries.map(({ linkRevision }) => linkRevision)}::integer[],
        ${byteaArray(entries.map(({ packed }) => packed))}::bytea[],
        ${entries.map(({ quiet }) => quiet?.digest)}::integer[],
        ${entries.map(({ quiet }) => quiet?.hasToldAlert ?? false)}::boolean[]
      ) as given (id, link_revision, packed, quiet_digest, has_told_alert)
      join links using (id)
      order by links.key
      for key share of links
      on conflict (link_id) do update set
        round_id = excluded.round_id, at = excluded.at, revision = excluded.revision,
        link_revision = excluded.link_revision, packed = excluded.packed,
        quiet_digest = excluded.quiet_digest, has_told_alert = excluded.has_told_alert
      where link_states.round_id < excluded.round_id
      returning link_id
    `.execute(transaction);
    const written = new Set(rows.map(({ linkId }) => linkId));
    return entries.filter(({ linkId }) => written.has(linkId));
  }

  /** Undefined until the link's present spec has been evaluated where its stations now are. */
  async current({ id, revision }: StoredLink): Promise<LinkState | undefined> {
    const { rows } = await sql<{ packed: Buffer }>`
      select packed from links join link_states state on state.link_id = links.id
      where links.id = ${id} and state.link_revision = ${revision} and not (${HAS_MOVED})
    `.execute(this.database);
    return rows.length > 0 ? unpackState(rows[0].packed) : undefined;
  }

  /** The states of these links, or of all, a few hundred at a time. A link not yet evaluated has none. */
  async *pages(linkIds?: readonly string[], executor: Executor = this.database): AsyncGenerator<LinkState[]> {
    const query = executor.selectFrom('linkStates').select(['linkId', 'packed']).orderBy('linkId').limit(PAGE_SIZE);
    const unpacked = (rows: PackedState[]): LinkState[] => rows.map(({ packed }) => unpackState(packed));
    if (linkIds) {
      const ids = [...new Set(linkIds)].sort();
      for (let start = 0; start < ids.length; start += PAGE_SIZE) {
        const rows = await query.where(sql<boolean>`link_id = any(${ids.slice(start, start + PAGE_SIZE)})`).execute();
        if (rows.length > 0) yield unpacked(rows);
      }
      return;
    }
    let rows = await query.execute();
    while (rows.length > 0) {
      yield unpacked(rows);
      rows = rows.length < PAGE_SIZE ? [] : await query.where('linkId', '>', rows[PAGE_SIZE - 1].linkId).execute();
    }
  }

  /** The links whose states have no quiet mark of this digest, and what the marks of the others say. */
  async sortByMark(transaction: Executor, digest: number): Promise<SortedLinks> {
    const { rows } = await sql<{ unmarked: SortedLinks['unmarked'] | null; hasToldAlert: boolean | null }>`
      select
        json_agg(json_build_object('id', id, 'name', name, 'tags', tags))
          filter (where quiet_digest is distinct from ${digest}) as unmarked,
        bool_or(has_told_alert) filter (where quiet_digest = ${digest}) as has_told_alert
      from links left join link_states on link_id = id
    `.execute(transaction);
    const [{ unmarked, hasToldAlert }] = rows;
    return { unmarked: unmarked ?? [], quiet: hasToldAlert === null ? null : { hasToldAlert } };
  }

  /** A state that is locked is being replaced, mark and all. */
  async dropOtherMarks(transaction: Executor, digest: number): Promise<void> {
    await sql`
      update link_states set quiet_digest = null
      where link_id in (select link_id from link_states where quiet_digest <> ${digest} for no key update skip locked)
    `.execute(transaction);
  }
}
