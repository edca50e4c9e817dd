import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import type { AlertAnnouncement } from '#contract';
import { FORECAST_LOOKBACK_MS, type InputId } from '#physics';
import { Outbox } from '../delivery/outbox.js';
import { FeedStatus } from '../feeds/feed-status.js';
import { LinkStates } from '../links/link-states.js';
import { Clock, floorToMinute } from '../platform/clock.js';
import { Database, type Executor } from '../platform/database/database.js';
import { Push } from '../platform/push.js';
import { Scenes, type Scene } from '../scenes/scenes.js';
import { EpisodeStore } from './episode-store.js';
import { failingFeedsOf } from './findings/feeds.js';
import { FLARE_MEMORY_MS } from './findings/sky.js';
import { Messenger } from './messages/messenger.js';
import { MutingStore } from './muting-store.js';
import { RuleStore } from './rule-store.js';
import { Round, TOPICS, type Outcome } from './state/round.js';

/** Runs the rules. State, episodes and messages are written in one transaction, so none is ever without the others. */
@Injectable()
export class Alerting {
  private wasPutOff = false;

  constructor(
    private readonly database: Database,
    private readonly rules: RuleStore,
    private readonly episodes: EpisodeStore,
    private readonly muting: MutingStore,
    private readonly states: LinkStates,
    private readonly scenes: Scenes,
    private readonly feeds: FeedStatus,
    private readonly messenger: Messenger,
    private readonly outbox: Outbox,
    private readonly push: Push,
    private readonly clock: Clock,
  ) {}

  /** Steps every rule on the results of that minute. A second call, from any process, finds nothing new to tell. */
  async afterRound(atMs: number): Promise<void> {
    // Feeds are read first, so that the scene holds the samples of every poll that they report.
    const failingFeeds = failingFeedsOf(await this.feeds.list(atMs));
    const scene = await this.scenes.load(atMs - Math.max(FLARE_MEMORY_MS, FORECAST_LOOKBACK_MS), atMs);
    const { hasChanged, announcements } = await this.episodes.write(async (transaction) => {
      const round = await this.step(transaction, scene, failingFeeds, atMs);
      // The links that lack the newest sample are evaluated next, and one flare should not make two messages. Putting
      // the rules off only once keeps them running where samples come faster than rounds end.
      this.wasPutOff = round.isTorn && !this.wasPutOff;
      if (this.wasPutOff) return { hasChanged: false, announcements: [] };
      const outcome = round.finish();
      return {
        hasChanged: outcome.changed.length > 0,
        announcements: await this.store(transaction, outcome, scene, atMs),
      };
    });

    for (const announcement of announcements) this.push.emit('alert:message', announcement);
    if (announcements.length > 0) await this.outbox.dispatch();
    if (hasChanged) this.push.emit('changed', { subject: 'alerts' });
  }

  /** Applies an edit of rules or muting at once. Where a round is due it is left to that, lest one message become two. */
  async review(): Promise<void> {
    const atMs = floorToMinute(this.clock.nowMs());
    const { rows } = await sql`
      select from links cross join install left join link_states state on state.link_id = links.id
      where state.link_id is null or state.at <> ${new Date(atMs)} or state.revision < install.revision
      limit 1
    `.execute(this.database);
    if (rows.length === 0) await this.afterRound(atMs);
  }

  private async step(
    transaction: Executor,
    scene: Scene,
    failingFeeds: InputId[] | null,
    atMs: number,
  ): Promise<Round> {
    const standing = {
      rules: await this.rules.list(transaction),
      episodes: await this.episodes.unclosed(transaction),
      muting: await this.muting.now(transaction),
      lastLinkMessageMs: await this.episodes.lastLinkMessageMs(transaction),
    };
    const round = new Round(standing, scene.conditionsAt(atMs), scene.series);
    round.seeSky(failingFeeds);

    const links = await transaction.selectFrom('links').select(['id', 'name', 'tags']).execute();
    const unseen = new Map(links.map((link) => [link.id, link]));
    for await (const page of this.states.pages(undefined, transaction)) {
      for (const state of page) {
        const link = unseen.get(state.linkId);
        if (!link || Date.parse(state.at) !== atMs) continue;
        round.seeLink(link, state);
        unseen.delete(link.id);
      }
    }
    for (const link of unseen.values()) round.seeLink(link, null);
    return round;
  }

  private async store(
    transaction: Executor,
    outcome: Outcome,
    scene: Scene,
    atMs: number,
  ): Promise<AlertAnnouncement[]> {
    const { changed, droppedIds, news } = outcome;
    await this.episodes.save(transaction, changed);
    await this.episodes.drop(transaction, droppedIds);

    const announcements: AlertAnnouncement[] = [];
    for (const topic of TOPICS.filter((candidate) => news[candidate].length > 0)) {
      announcements.push(await this.messenger.tell(transaction, topic, news[topic], scene, atMs));
    }
    if (news.links.length > 0) await this.episodes.noteLinkMessage(transaction, atMs);
    // A destination that is down must not hear later that these are firing, though their end is not told yet.
    const endedUntold = changed.filter(({ state, closed }) => state.phase === 'resolved' && !closed);
    await this.outbox.withdraw(
      transaction,
      endedUntold.map(({ id }) => id),
    );
    return announcements;
  }
}
