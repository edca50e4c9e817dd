import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import type { DestinationFilter, LinkState } from '#contract';
import { LinkStates } from '../../links/link-states.js';
import { LinkStore } from '../../links/link-store.js';
import type { StoredLink } from '../../links/link.js';
import { Database } from '../../platform/database/database.js';
import { followsLink } from '../narrowing.js';

/** What brokers should hold, and which topics each was given. */
@Injectable()
export class RetainedLinks {
  constructor(
    private readonly database: Database,
    private readonly links: LinkStore,
    private readonly states: LinkStates,
  ) {}

  /** Differs after each round, and after a link is renamed, retagged or deleted, in whichever process. */
  async version(): Promise<string> {
    const { rows } = await sql`
      select (select max(id) from rounds where closed_at is not null) as round,
        count(*), sum(hashtext(name || tags::text)) from links
    `.execute(this.database);
    return JSON.stringify(rows);
  }

  async *followed(filter: DestinationFilter): AsyncGenerator<{ link: StoredLink; state: LinkState }> {
    for await (const page of this.states.pages()) {
      const states = new Map(page.map((state) => [state.linkId, state]));
      for (const link of await this.links.findMany([...states.keys()])) {
        if (followsLink(filter, link)) yield { link, state: states.get(link.id)! };
      }
    }
  }

  /** By link id. */
  async topics(destinationId: string): Promise<Map<string, string[]>> {
    const query = this.database.selectFrom('mqttTopics').selectAll().where('destinationId', '=', destinationId);
    return new Map((await query.execute()).map(({ linkId, topics }) => [linkId, topics]));
  }

  async saveTopics(destinationId: string, linkId: string, topics: string[]): Promise<void> {
    const change =
      topics.length === 0
        ? this.database.deleteFrom('mqttTopics').where('destinationId', '=', destinationId).where('linkId', '=', linkId)
        : this.database
            .insertInto('mqttTopics')
            .values({ destinationId, linkId, topics })
            .onConflict((conflict) => conflict.columns(['destinationId', 'linkId']).doUpdateSet({ topics }));
    await change.execute();
  }
}
