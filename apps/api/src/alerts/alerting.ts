import { Injectable } from '@nestjs/common';

@Injectable()
export class Alerting {
  async afterRound(_atMs: number): Promise<void> {}
}
