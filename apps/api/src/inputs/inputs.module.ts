import { Module } from '@nestjs/common';
import { Archives } from './archives.js';
import { InputCharts } from './input-charts.js';
import { InputStore } from './input-store.js';
import { InputsController } from './inputs.controller.js';

@Module({ controllers: [InputsController], providers: [InputStore, InputCharts, Archives], exports: [InputStore] })
export class InputsModule {}
