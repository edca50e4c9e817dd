import { Module } from '@nestjs/common';
import { LinkStates } from './link-states.js';
import { LinkStore } from './link-store.js';
import { LinksController } from './links.controller.js';

@Module({ controllers: [LinksController], providers: [LinkStore, LinkStates], exports: [LinkStore, LinkStates] })
export class LinksModule {}
