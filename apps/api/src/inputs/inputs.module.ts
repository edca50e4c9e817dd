import { Module } from '@nestjs/common';
import { InputStore } from './input-store.js';

@Module({ providers: [InputStore], exports: [InputStore] })
export class InputsModule {}
