import { Module } from '@nestjs/common';
import { ProfileStore } from './profile-store.js';

@Module({ providers: [ProfileStore], exports: [ProfileStore] })
export class ProfilesModule {}
