import { Injectable } from '@nestjs/common';
import { sql, type Updateable } from 'kysely';
import type { NewProfileSource, ProfileSourcePatch } from '#contract';
import { Database, type Tables } from '../../platform/database/database.js';
import { Push } from '../../platform/push.js';
import type { StoredSource, StoredSourceFile } from './source.js';

@Injectable()
export class SourceStore {
  constructor(
    private readonly database: Database,
    private readonly push: Push,
  ) {}

  /** The folder comes first. */
  list(): Promise<StoredSource[]> {
    return this.database.selectFrom('profileSources').selectAll().orderBy('key').execute();
  }

  find(id: string): Promise<StoredSource | undefined> {
    return this.database.selectFrom('profileSources').selectAll().where('id', '=', id).executeTakeFirst();
  }

  folder(): Promise<StoredSource> {
    return this.database
      .selectFrom('profileSources')
      .selectAll()
      .where('kind', '=', 'folder')
      .executeTakeFirstOrThrow();
  }

  files(sourceId: string): Promise<StoredSourceFile[]> {
    return this.database.selectFrom('profileSourceFiles').selectAll().where('sourceId', '=', sourceId).execute();
  }

  add({ defaults, ...source }: NewProfileSource): Promise<StoredSource> {
    const row = { ...source, kind: 'url' as const, defaults: JSON.stringify(defaults) };
    return this.told(this.database.insertInto('profileSources').values(row).returningAll().executeTakeFirstOrThrow());
  }

  /** Also has the source's files looked at again, since the edit may mend a fault. */
  async edit(id: string, { defaults, ...patch }: ProfileSourcePatch): Promise<void> {
    await this.update(id, { ...patch, defaults: defaults && JSON.stringify(defaults), askedAt: null });
    const files = this.database.updateTable('profileSourceFiles').where('sourceId', '=', id);
    await this.told(files.set({ state: 'waiting', fault: null }).execute());
  }

  async update(id: string, values: Updateable<Tables['profileSources']>): Promise<void> {
    await this.told(this.database.updateTable('profileSources').set(values).where('id', '=', id).execute());
  }

  async remove(id: string): Promise<void> {
    await this.told(this.database.deleteFrom('profileSources').where('id', '=', id).execute());
  }

  /** Marks the URLs that are due as asked, so that only one process polls each. A clock set back makes them due too. */
  async claimDue(nowMs: number): Promise<string[]> {
    const now = new Date(nowMs);
    const due = await this.database
      .updateTable('profileSources')
      .set({ askedAt: now })
      .where('kind', '=', 'url')
      .where('enabled', '=', true)
      .where(sql<boolean>`(asked_at is null or abs(extract(epoch from ${now} - asked_at)) >= every_minutes * 60)`)
      .returning('id')
      .execute();
    return due.map(({ id }) => id);
  }

  /** Notes that a file is new or has changed. What was ingested from it before is remembered. */
  async markChanged(file: Pick<StoredSourceFile, 'sourceId' | 'name' | 'signature' | 'changedAt'>): Promise<void> {
    const row = { ...file, state: 'waiting' as const, fault: null };
    const insert = this.database.insertInto('profileSourceFiles').values(row);
    await this.told(insert.onConflict((conflict) => conflict.columns(['sourceId', 'name']).doUpdateSet(row)).execute());
  }

  /** Has no effect if the file or its source's defaults have changed meanwhile, so the file is then read again. */
  async markRead(source: StoredSource, { name, signature }: StoredSourceFile, fault: string | null): Promise<void> {
    const unedited = this.database
      .selectFrom('profileSources')
      .select('id')
      .where('id', '=', source.id)
      .where(sql<boolean>`defaults = ${JSON.stringify(source.defaults)}::jsonb`)
      .forShare();
    const update = this.database.updateTable('profileSourceFiles').set({ state: fault ? 'fault' : 'read', fault });
    await this.told(
      update
        .where('sourceId', 'in', unedited)
        .where((eb) => eb.and({ name, signature }))
        .execute(),
    );
  }

  private async told<Result>(write: Promise<Result>): Promise<Result> {
    const result = await write;
    this.push.emit('changed', { subject: 'profiles' });
    return result;
  }
}
