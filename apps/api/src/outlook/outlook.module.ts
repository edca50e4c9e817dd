import { Module } from '@nestjs/common';
import { LinksModule } from '../links/links.module.js';
import { ScenesModule } from '../scenes/scenes.module.js';
import { OutlookController } from './outlook.controller.js';
import { Outlook } from './outlook.js';

@Module({ imports: [LinksModule, ScenesModule], controllers: [OutlookController], providers: [Outlook] })
export class OutlookModule {}
