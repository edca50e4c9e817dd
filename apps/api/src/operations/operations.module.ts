import { Module } from '@nestjs/common';
import { EvaluationModule } from '../evaluation/evaluation.module.js';
import { FeedsModule } from '../feeds/feeds.module.js';
import { LinksModule } from '../links/links.module.js';
import { LiveModule } from '../live/live.module.js';
import { Metrics } from './metrics.js';
import { OperationsController } from './operations.controller.js';
import { Readiness } from './readiness.js';

@Module({
  imports: [EvaluationModule, FeedsModule, LinksModule, LiveModule],
  controllers: [OperationsController],
  providers: [Metrics, Readiness],
})
export class OperationsModule {}
