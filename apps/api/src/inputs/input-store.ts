import { Injectable } from '@nestjs/common';
import { NO_INPUTS, type InputSeries } from '#physics';

@Injectable()
export class InputStore {
  series(_fromMs: number, _toMs: number): Promise<InputSeries> {
    return Promise.resolve(NO_INPUTS);
  }
}
