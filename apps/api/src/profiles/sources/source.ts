import type { ColumnType, Generated, Selectable } from 'kysely';
import type { ProfileSource, SourceDefaults, SourceFile } from '#contract';
import type { Tables } from '../../platform/database/database.js';

declare module '../../platform/database/database.js' {
  interface Tables {
    /** One row is the watched folder, whose path is a setting. The others are polled URLs. */
    profileSources: {
      id: Generated<string>;
      key: Generated<number>;
      kind: ProfileSource['kind'];
      name: string;
      url: string | null;
      everyMinutes: number | null;
      enabled: boolean;
      defaults: ColumnType<SourceDefaults, string, string>;
      /** When a poll last began. Null asks for one at once. */
      askedAt: Date | null;
      checkedAt: Date | null;
      fault: string | null;
    };
    profileSourceFiles: {
      sourceId: string;
      name: string;
      /** The size and modification time, as last seen. */
      signature: string;
      changedAt: Date;
      state: SourceFile['state'];
      fault: string | null;
      /** Of the bytes and defaults last ingested, so that nothing is ingested twice. */
      digest: string | null;
    };
  }
}

export type StoredSource = Selectable<Tables['profileSources']>;
export type StoredSourceFile = Selectable<Tables['profileSourceFiles']>;

/** A password or a query may be a secret. */
export function withoutSecrets(url: string): string {
  const { origin, pathname, search } = new URL(url);
  return `${origin}${pathname}${search && '?…'}`;
}
