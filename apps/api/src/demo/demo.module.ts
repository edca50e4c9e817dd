import { Module } from '@nestjs/common';
import { InputsModule } from '../inputs/inputs.module.js';
import { LinksModule } from '../links/links.module.js';
import { Demo } from './demo.js';

@Module({ imports: [InputsModule, LinksModule], providers: [Demo] })
export class DemoModule {}
