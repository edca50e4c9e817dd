import { Injectable } from '@nestjs/common';
import type { IngestedProfile } from '#physics';

@Injectable()
export class ProfileStore {
  applying(_fromMs: number, _toMs: number): Promise<IngestedProfile[]> {
    return Promise.resolve([]);
  }
}
