import type { ColumnType, Generated, Selectable } from 'kysely';
import type { Link, LinkPatch, NewLink } from '#contract';
import type { LinkSpec } from '#physics';
import type { Tables } from '../platform/database/database.js';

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
      spec: ColumnType<LinkSpec, string, string>;
      revision: Generated<number>;
      createdAt: Date;
      updatedAt: Date;
    };
    /** The spec of each revision. The first has no start: it holds for all earlier time. */
    linkVersions: {
      linkId: string;
      revision: number;
      validFrom: Date | null;
      spec: ColumnType<LinkSpec, string, string>;
    };
  }
}

export type StoredLink = Selectable<Tables['links']>;

/** What an operator sets. */
export type LinkContent = Pick<StoredLink, 'name' | 'tags' | 'fromText' | 'toText' | 'spec'>;

export function contentOf(link: NewLink): LinkContent {
  const { name, tags, from, to, channels, longPath, powerW, txGainDbi, rxGainDbi, mode, noise } = link;
  const spec = { from: from.place, to: to.place, channels, longPath, powerW, txGainDbi, rxGainDbi, mode, noise };
  return { name, tags: [...new Set(tags)], fromText: from.text, toText: to.text, spec };
}

/** Coordinates that are sent back unchanged keep the operator's spelling of the place. */
function patchedPlace(stored: NewLink['from'], given: NewLink['from'] = stored): NewLink['from'] {
  const isSame = given.place.latDeg === stored.place.latDeg && given.place.lonDeg === stored.place.lonDeg;
  return isSame && given.text === null ? stored : given;
}

export function patched({ name, tags, fromText, toText, spec }: LinkContent, patch: LinkPatch): LinkContent {
  return contentOf({
    name,
    tags,
    ...spec,
    channels: [...spec.channels],
    ...patch,
    from: patchedPlace({ place: spec.from, text: fromText }, patch.from),
    to: patchedPlace({ place: spec.to, text: toText }, patch.to),
  });
}

export function asLink({ id, name, tags, fromText, toText, spec, revision, createdAt, updatedAt }: StoredLink): Link {
  const times = { createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() };
  return { id, name, tags, ...spec, channels: [...spec.channels], fromText, toText, revision, ...times };
}
