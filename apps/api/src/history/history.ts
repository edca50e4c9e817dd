import { Injectable } from '@nestjs/common';
import type { Conditions, LinkResult } from '#physics';
import type { BriefLink } from '../links/link.js';
import type { Executor } from '../platform/database/database.js';
import type { Snapshot } from '../snapshots/snapshots.js';
import { digestOf, withProfiles } from './record/digest.js';
import { withEnds } from './record/ends-digest.js';
import { minuteOf } from './record/minute.js';
import { MinuteStore, newMinute, type NewMinute } from './storage/minute-store.js';
import { makePartitions } from './storage/partitions.js';
import { Maintenance } from './maintenance/maintenance.js';

/** What live evaluation asks of history. */
@Injectable()
export class History {
  constructor(
    private readonly minutes: MinuteStore,
    private readonly maintenance: Maintenance,
  ) {}

  /** Turns the results of one minute into what `record` stores. */
  minuteMaker({ profiles }: Snapshot, conditions: Conditions): (link: BriefLink, result: LinkResult) => NewMinute {
    const plainDigest = digestOf(conditions);
    return ({ id, revision, spec }, result) => {
      const used = profiles.filter((profile) => result.profiles.some((named) => named.id === profile.id));
      return newMinute(
        id,
        revision,
        withProfiles(withEnds(plainDigest, spec), used, conditions.atMs),
        minuteOf(result),
      );
    };
  }

  /** Stores a batch of a round, whose results are all of one minute. */
  async record(transaction: Executor, minutes: NewMinute[], revision: number): Promise<void> {
    if (minutes.length === 0) return;
    await makePartitions(transaction, minutes[0].atMs, minutes[0].atMs);
    await this.minutes.write(transaction, minutes, revision);
  }

  afterRound(): Promise<void> {
    return this.maintenance.wake();
  }
}
