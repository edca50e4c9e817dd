import { Injectable, Logger } from '@nestjs/common';
import type { LinkResult } from '#physics';
import type { QuietMark } from '../links/link-states.js';
import type { Round } from '../links/round.js';
import type { Executor } from '../platform/database/database.js';
import { groupBy } from '../platform/group-by.js';
import { reasonOf } from '../platform/operator-error.js';
import { Recent } from '../platform/recent.js';
import { CircumstanceReader } from './circumstances.js';
import { EpisodeStore } from './episode-store.js';
import type { WatchedLink } from './kinds/rule-kind.js';
import { digestOf, stepQuietly, type Circumstances, type QuietStep } from './state/quiet-step.js';

export type MarkedStep = QuietStep & QuietMark;

/** Null where the link is left to the run of the rules. */
export type LinkStepper = (link: WatchedLink, result: LinkResult) => MarkedStep | null;

export interface DigestedCircumstances {
  circumstances: Circumstances;
  digest: number;
}

/**
 * What a round's batches do for the alerts. Most links have nothing to tell in most minutes, even in a flare. They are
 * stepped while their results are at hand, on every worker, and the run of the rules then reads only the others.
 */
@Injectable()
export class QuietSteps {
  private readonly latest = new Recent<DigestedCircumstances>(1);

  constructor(
    private readonly reader: CircumstanceReader,
    private readonly episodes: EpisodeStore,
  ) {}

  /** Read once for all batches of a revision. Where they are out of date by the round's end, its run steps the links again. */
  circumstancesOf({ id, at }: Round, revision: number): Promise<DigestedCircumstances> {
    return this.latest.get(`${id}/${revision}`, () => this.read(at.getTime()));
  }

  /** Keeps other writers off the episodes until the transaction ends. While one is at work, all links are left to the run. */
  async begin(
    transaction: Executor,
    linkIds: readonly string[],
    { circumstances, digest }: DigestedCircumstances,
  ): Promise<LinkStepper> {
    if (!(await this.episodes.tryShare(transaction))) return () => null;
    const byLink = groupBy(await this.episodes.unclosedOn(transaction, linkIds), ({ link }) => link?.id);
    return ({ id, name, tags }, result) => {
      try {
        const step = stepQuietly({ id, name, tags }, result, byLink.get(id) ?? [], circumstances);
        return step && { digest, changed: step.changed, hasToldAlert: step.hasToldAlert };
      } catch (error) {
        // The link's result is worth storing without its step.
        new Logger('alerts').error(`A link's alerts cannot be stepped: ${reasonOf(error)}`, { linkId: id });
        return null;
      }
    };
  }

  /** Returns whether any episode changed. */
  async store(transaction: Executor, steps: readonly (QuietStep | null)[]): Promise<boolean> {
    const changed = steps.flatMap((step) => step?.changed ?? []);
    await this.episodes.save(transaction, changed);
    return changed.length > 0;
  }

  private async read(atMs: number): Promise<DigestedCircumstances> {
    const circumstances = await this.reader.read(await this.reader.snapshot(atMs), atMs);
    return { circumstances, digest: digestOf(circumstances) };
  }
}
