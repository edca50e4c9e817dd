import type { ColumnType, Generated, Selectable } from 'kysely';
import type { Link, LinkPatch } from '#contract';
import type { LinkSpec } from '#physics';
import type { Tables } from '../platform/database/database.js';
import type { StationsById } from '../stations/station.js';

/** Where an end is a station that moves, the stored place is where it began: `Tracks.placed` gives it for a time. */
export interface StoredSpec extends LinkSpec {
  fromStationId?: string;
  toStationId?: string;
  /** Whose reports belong to the link: its own calls, or else its stations'. */
  fromCall?: string;
  toCall?: string;
}

declare module '../platform/database/database.js' {
  interface Tables {
    links: {
      id: Generated<string>;
      /** Small and in order of creation: the cursor of lists, and the link's name in large tables. */
      key: Generated<number>;
      name: string;
      tags: string[];
      fromText: string | null;
      toText: string | null;
      spec: ColumnType<StoredSpec, string, string>;
      revision: Generated<number>;
      createdAt: Date;
      updatedAt: Date;
    };
    /** The spec of each revision. The first has no start: it holds for all earlier time. */
    linkVersions: {
      linkId: string;
      revision: number;
      validFrom: Date | null;
      spec: ColumnType<StoredSpec, string, string>;
    };
  }
}

export type StoredLink = Selectable<Tables['links']>;

/** What a round needs of a link. */
export type BriefLink = Pick<StoredLink, 'id' | 'revision' | 'name' | 'tags' | 'spec'>;

/** What an operator sets. */
export type LinkContent = Pick<StoredLink, 'name' | 'tags' | 'fromText' | 'toText' | 'spec'>;

export function stationIdsOf(links: readonly Pick<LinkPatch, 'fromStationId' | 'toStationId'>[]): string[] {
  return links.flatMap(({ fromStationId, toStationId }) => [fromStationId ?? [], toStationId ?? []].flat());
}

export function asLink(link: StoredLink, stations: StationsById): Link {
  const { id, name, tags, fromText, toText, spec, revision } = link;
  const [fromStationName, toStationName] = [spec.fromStationId, spec.toStationId].map(
    (key) => stations.get(key ?? '')?.name,
  );
  const ends = { fromText, toText, fromStationName, toStationName };
  const times = { createdAt: link.createdAt.toISOString(), updatedAt: link.updatedAt.toISOString() };
  return { id, name, tags, ...spec, channels: [...spec.channels], ...ends, revision, ...times };
}
