import { Injectable } from '@nestjs/common';
import type { ColumnType, Generated } from 'kysely';
import type { Rule, RuleSpec } from '#contract';
import { Database, type Executor } from '../platform/database/database.js';

declare module '../platform/database/database.js' {
  interface Tables {
    rules: { id: Generated<string>; key: Generated<number>; spec: ColumnType<RuleSpec, string, string> };
  }
}

@Injectable()
export class RuleStore {
  constructor(private readonly database: Database) {}

  /** Oldest first. */
  async list(executor: Executor = this.database): Promise<Rule[]> {
    const rows = await executor.selectFrom('rules').select(['id', 'spec']).orderBy('key').execute();
    return rows.map(({ id, spec }) => ({ id, ...spec }));
  }

  async find(id: string): Promise<Rule | undefined> {
    const row = await this.database.selectFrom('rules').select('spec').where('id', '=', id).executeTakeFirst();
    return row && { id, ...row.spec };
  }

  async add(spec: RuleSpec): Promise<Rule> {
    const insert = this.database.insertInto('rules').values({ spec: JSON.stringify(spec) });
    return { ...(await insert.returning('id').executeTakeFirstOrThrow()), ...spec };
  }

  /** Undefined where there is no such rule. */
  edit(id: string, change: (spec: RuleSpec) => RuleSpec): Promise<Rule | undefined> {
    return this.database.transaction().execute(async (transaction) => {
      const query = transaction.selectFrom('rules').select('spec').where('id', '=', id).forNoKeyUpdate();
      const row = await query.executeTakeFirst();
      if (!row) return undefined;
      const spec = change(row.spec);
      await transaction
        .updateTable('rules')
        .set({ spec: JSON.stringify(spec) })
        .where('id', '=', id)
        .execute();
      return { id, ...spec };
    });
  }

  async remove(id: string): Promise<boolean> {
    return (await this.database.deleteFrom('rules').where('id', '=', id).executeTakeFirstOrThrow()).numDeletedRows > 0;
  }
}
