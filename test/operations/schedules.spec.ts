import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ensureSchedule } from '../../apps/api/src/platform/queue/schedule.js';
import { startFeeds } from '../../tools/rig/feeds.js';
import { startRedis, type RigRedis } from '../../tools/rig/redis.js';
import { startServer } from '../../tools/rig/server.js';
import { describeWith } from '../harness/needs.js';

describeWith(['redis-server'], 'schedules', () => {
  let redis: RigRedis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis.stop());

  it('fire once across all workers', async () => {
    const feeds = (await startFeeds()).follow({ nowMs: Date.now() });
    const first = await startServer({ feeds, env: { REDIS_URL: redis.url, FADEWATCH_POLL_SECONDS: '0.5' } });
    const second = await startServer({ beside: first });
    try {
      // The scheduler numbers its runs, so no clock is needed to tell whether each made one request.
      const polls = () => feeds.requests.filter(({ path }) => path.endsWith('f107_cm_flux.json')).length;
      const runs = () => redis.runsOf('poll-f107');
      const before = { polls: polls(), runs: await runs() };
      await expect.poll(runs).toBeGreaterThanOrEqual(before.runs + 8);
      const after = { polls: polls(), runs: await runs() };
      expect(after.polls).toBeGreaterThan(before.polls);
      // The second worker's own first poll, and a run that was under way, may fall on either side.
      expect(after.polls - before.polls).toBeLessThanOrEqual(after.runs - before.runs + 3);
    } finally {
      await Promise.all([first.stop(), second.stop()]);
      await feeds.stop();
    }
  });

  it('are left alone when sound, and made anew after the system clock jumps or the interval changes', async () => {
    const connection = new Redis(redis.url);
    const schedule = { queue: new Queue('drill', { connection }), name: 'tick', everyMs: 5000, data: {} };
    const anHourAgoMs = Date.now() - 3_600_000;
    expect(await ensureSchedule(schedule)).toBe(true);
    expect(await ensureSchedule(schedule)).toBe(false);
    expect(await ensureSchedule(schedule, anHourAgoMs)).toBe(true);
    expect(await ensureSchedule({ ...schedule, everyMs: 9000 })).toBe(true);
    expect(await schedule.queue.getJobSchedulersCount()).toBe(1);
    await schedule.queue.close();
    connection.disconnect();
  });
});
