import { Module } from '@nestjs/common';
import { StatePublisher } from './state-publisher.js';

@Module({ providers: [StatePublisher], exports: [StatePublisher] })
export class DeliveryModule {}
