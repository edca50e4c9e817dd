import { Module } from '@nestjs/common';
import { InputsModule } from '../inputs/inputs.module.js';
import { ProfilesModule } from '../profiles/profiles.module.js';
import { Scenes } from './scenes.js';
import { SynthesizedProfileController } from './synthesized-profile.controller.js';

@Module({
  imports: [InputsModule, ProfilesModule],
  controllers: [SynthesizedProfileController],
  providers: [Scenes],
  exports: [Scenes],
})
export class ScenesModule {}
