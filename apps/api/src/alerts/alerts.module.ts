import { Module } from '@nestjs/common';
import { Alerting } from './alerting.js';

@Module({ providers: [Alerting], exports: [Alerting] })
export class AlertsModule {}
