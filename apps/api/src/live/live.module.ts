import { Module } from '@nestjs/common';
import { LinksModule } from '../links/links.module.js';
import { LiveGateway } from './live-gateway.js';
import { Subscriptions } from './subscriptions.js';

@Module({ imports: [LinksModule], providers: [LiveGateway, Subscriptions], exports: [LiveGateway] })
export class LiveModule {}
