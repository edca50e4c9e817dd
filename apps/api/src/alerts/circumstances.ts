import { Injectable } from '@nestjs/common';
import { FORECAST_LOOKBACK_MS, FORECAST_SPAN_MS } from '#physics';
import { Database, type Executor } from '../platform/database/database.js';
import { Snapshots, type Snapshot } from '../snapshots/snapshots.js';
import { FLARE_MEMORY_MS, spaceWeatherOf } from './kinds/space-weather.js';
import { MutingStore } from './muting-store.js';
import { RuleStore } from './rule-store.js';
import type { Circumstances } from './state/quiet-step.js';

/** Reads what the rules are run under, in one way for a round's batches and for the run that follows them. */
@Injectable()
export class CircumstanceReader {
  constructor(
    private readonly database: Database,
    private readonly rules: RuleStore,
    private readonly muting: MutingStore,
    private readonly snapshots: Snapshots,
  ) {}

  /** Like the dashboard's forecast, it reaches ahead for the profiles that start later. */
  snapshot(atMs: number): Promise<Snapshot> {
    return this.snapshots.load(atMs - Math.max(FLARE_MEMORY_MS, FORECAST_LOOKBACK_MS), atMs + FORECAST_SPAN_MS);
  }

  /** Of the destinations that are switched on. */
  async destinationIds(executor: Executor = this.database): Promise<string[]> {
    const destinations = await executor.selectFrom('destinations').select(['id', 'spec']).orderBy('key').execute();
    return destinations.filter(({ spec }) => spec.enabled).map(({ id }) => id);
  }

  async read(snapshot: Snapshot, atMs: number, executor: Executor = this.database): Promise<Circumstances> {
    return {
      rules: await this.rules.list(executor),
      muting: await this.muting.now(executor),
      destinationIds: await this.destinationIds(executor),
      weather: spaceWeatherOf(snapshot.conditionsAt(atMs), snapshot.series),
    };
  }
}
