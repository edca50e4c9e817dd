import { Module } from '@nestjs/common';
import { LinksModule } from '../links.module.js';
import { LinkImporter } from './link-importer.js';
import { LinkListsController } from './link-lists.controller.js';
import { PresetStore } from './preset-store.js';
import { PresetsController } from './presets.controller.js';

@Module({
  imports: [LinksModule],
  controllers: [LinkListsController, PresetsController],
  providers: [LinkImporter, PresetStore],
})
export class LinkListsModule {}
