import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { Problem } from '../platform/http/problem.js';

/** So many a minute for each client, counted in this process. */
export class RateLimit {
  private readonly limiter: RateLimiterMemory;

  constructor(
    private readonly what: string,
    private readonly perMinute: number,
  ) {
    this.limiter = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  /** Counts one, and throws a 429 past the limit. */
  async take(client: string): Promise<void> {
    await this.limiter.consume(client).catch((spent: RateLimiterRes) => this.refuse(spent));
  }

  /** Throws a 429 when nothing is left, without counting. */
  async check(client: string): Promise<void> {
    const spent = await this.limiter.get(client);
    if (spent?.remainingPoints === 0) this.refuse(spent);
  }

  async giveBack(client: string): Promise<void> {
    await this.limiter.reward(client);
  }

  private refuse({ msBeforeNext }: RateLimiterRes): never {
    const retryAfterSeconds = Math.ceil(msBeforeNext / 1000);
    const detail = `Too many ${this.what}: the limit is ${this.perMinute} a minute. Try again in ${retryAfterSeconds} s.`;
    throw new Problem(429, detail, { retryAfterSeconds });
  }
}
