import { Module } from '@nestjs/common';
import { ProfileStore } from './profile-store.js';
import { ProfilesController } from './profiles.controller.js';
import { FolderWatcher } from './sources/folder-watcher.js';
import { SourceIntake } from './sources/source-intake.js';
import { SourceJobs } from './sources/source-jobs.js';
import { SourceStore } from './sources/source-store.js';
import { SourcesController } from './sources/sources.controller.js';
import { UrlPoller } from './sources/url-poller.js';

@Module({
  controllers: [ProfilesController, SourcesController],
  providers: [ProfileStore, SourceStore, SourceIntake, FolderWatcher, UrlPoller, SourceJobs],
  exports: [ProfileStore],
})
export class ProfilesModule {}
