import { Module } from '@nestjs/common';
import { LinksModule } from '../links/links.module.js';
import { ScenesModule } from '../scenes/scenes.module.js';
import { History } from './history.js';
import { ReplayController } from './replay.controller.js';
import { HourStore } from './storage/hour-store.js';
import { MinuteStore } from './storage/minute-store.js';
import { TrendsController } from './trends/trends.controller.js';
import { Trends } from './trends/trends.js';
import { BackfillController } from './upkeep/backfill.controller.js';
import { Backfills } from './upkeep/backfills.js';
import { Checks } from './upkeep/checks.js';
import { Planner } from './upkeep/planner.js';
import { Recomputer } from './upkeep/recomputer.js';
import { Upkeep } from './upkeep/upkeep.js';

@Module({
  imports: [LinksModule, ScenesModule],
  controllers: [TrendsController, BackfillController, ReplayController],
  providers: [History, MinuteStore, HourStore, Trends, Upkeep, Planner, Checks, Backfills, Recomputer],
  exports: [History, MinuteStore],
})
export class HistoryModule {}
