import { expect } from 'vitest';
import { MINUTE_MS } from '#physics';
import { RigClock } from '../../tools/rig/clock.js';
import { QUIET_WM2, startFeeds } from '../../tools/rig/feeds.js';
import type { RigServer } from '../../tools/rig/server.js';
import { startWebhook } from '../../tools/rig/webhook.js';

const FLARE_MINUTES = 3;

/** A sunlit link, a webhook and flares on demand: what must come through any fault whole. */
export async function startDrill() {
  const clock = new RigClock('2026-03-20T09:00:00Z');
  const startMs = clock.nowMs;
  const flares: number[] = [];
  const xrayWm2 = (atMs: number) =>
    flares.some((fromMs) => atMs >= fromMs && atMs < fromMs + FLARE_MINUTES * MINUTE_MS) ? 3e-4 : QUIET_WM2;
  const [feeds, hook] = await Promise.all([startFeeds(), startWebhook()]);
  feeds.follow(clock, { xrayWm2 });
  let web: RigServer, linkId: string;

  /** A message may arrive twice, but only under one id. */
  const told = (type: string) =>
    new Set(hook.accepted.filter(({ body }: any) => body.type === type).map(({ id }) => id)).size;
  const history = async () =>
    (await web.get<any>(`links/${linkId}/history?from=${new Date(startMs).toISOString()}`)).points;
  const readyStatus = (server = web) => server.request('GET', '/readyz').then(({ status }) => status);

  async function expectWholeHistory() {
    const minutes = Array.from(
      { length: (clock.nowMs - startMs) / MINUTE_MS + 1 },
      (_, minute) => startMs + minute * MINUTE_MS,
    );
    await expect.poll(async () => (await history()).map(({ at }: any) => Date.parse(at))).toEqual(minutes);
  }

  return {
    clock,
    feeds,
    told,
    readyStatus,
    expectWholeHistory,
    get linkId() {
      return linkId;
    },

    async watch(server: RigServer) {
      web = server;
      const channels = [7_100_000, 10_120_000, 14_100_000].map((frequencyHz) => ({ frequencyHz }));
      linkId = (await web.addLink({ name: 'Gulf of Guinea', from: '5, -4', to: '0, 9', powerW: 1000, channels })).id;
      await web.api('POST', 'destinations', { kind: 'webhook', name: 'Drill', url: hook.url });
      await web.evaluated();
    },

    beginFlare() {
      flares.push(clock.nowMs + MINUTE_MS);
      clock.advanceMinutes(1);
    },

    /** The flare is told once, and so is its end. History has every minute once, and the flare in its place. */
    async expectRecovery() {
      await expect.poll(() => told('alert.firing')).toBe(flares.length);
      await expect.poll(() => readyStatus()).toBe(200);
      while ((await web.get<any>('alerts?state=active')).items.length > 0) {
        clock.advanceMinutes(10);
        await expect.poll(async () => Date.parse((await web.state(linkId)).inputs.xray.observedAt!)).toBe(clock.nowMs);
        await web.evaluated();
      }
      await expect.poll(() => told('alert.resolved')).toBe(flares.length);
      await expectWholeHistory();
      const flareMinute = (flares.at(-1)! - startMs) / MINUTE_MS + 1;
      await expect.poll(async () => (await history())[flareMinute].channels[0].excessDb).toBeGreaterThan(20);
      expect(told('alert.firing')).toBe(flares.length);
    },

    stop: () => Promise.all([feeds.stop(), hook.close()]),
  };
}

export type Drill = Awaited<ReturnType<typeof startDrill>>;
