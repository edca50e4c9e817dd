import { Injectable } from '@nestjs/common';

@Injectable()
export class StatePublisher {
  async afterRound(): Promise<void> {}
}
