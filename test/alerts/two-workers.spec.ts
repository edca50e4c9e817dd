import { expect, it, onTestFinished } from 'vitest';
import { importLinks } from '../../tools/rig/network.js';
import { startRedis } from '../../tools/rig/redis.js';
import { startServer } from '../../tools/rig/server.js';
import { describeWith } from '../harness/needs.js';
import { Station, SUNLIT } from './station.js';

/** More than one batch of evaluation, so that both workers take part in a round. */
const LINK_COUNT = 300;

describeWith(['redis-server'], 'with a second worker on Redis', () => {
  it('a flare makes one message and its end one more, even when both run the rules at once', async () => {
    const redis = await startRedis();
    const station = await Station.start('2026-03-20T12:00:00Z', { env: { REDIS_URL: redis.url } });
    const second = await startServer({ beside: station.server });
    onTestFinished(async () => {
      await Promise.all([second.stop(), station.stop()]);
      await redis.stop();
    });
    const links = Array.from({ length: LINK_COUNT }, (_, index) => ({ name: `Net ${index}`, ...SUNLIT }));
    await importLinks(station.server, links);

    const firing = await station.shine(2e-4).pass(1);
    expect(firing.map(({ type, data }) => [type, data.alerts.length + data.omitted])).toEqual([
      ['alert.firing', LINK_COUNT],
    ]);

    // Saving a rule runs the rules in the process that took the request.
    const [{ id }] = await station.rules();
    const processes = [station.server, second, station.server, second];
    await Promise.all(processes.map((server) => server.api('PATCH', `rules/${id}`, { enabled: false })));
    expect((await station.pass(1)).map(({ type }) => type)).toEqual(['alert.resolved']);
    expect(await station.alerts('limit=1000')).toHaveLength(LINK_COUNT);
  });
});
