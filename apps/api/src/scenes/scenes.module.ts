import { Module } from '@nestjs/common';
import { InputsModule } from '../inputs/inputs.module.js';
import { ProfilesModule } from '../profiles/profiles.module.js';
import { Scenes } from './scenes.js';

@Module({ imports: [InputsModule, ProfilesModule], providers: [Scenes], exports: [Scenes] })
export class ScenesModule {}
