import type { AlertPage, Feed, Page, Rule } from '#contract';
import { MINUTE_MS } from '#physics';
import { RigClock } from '../rig/clock.js';
import { QUIET_WM2, startFeeds, xrayBody } from '../rig/feeds.js';
import { peakMemoryMb } from '../rig/memory.js';
import { importLinks, madeUpLinks } from '../rig/network.js';
import { startServer } from '../rig/server.js';
import { until } from '../rig/until.js';
import { startWebhook } from '../rig/webhook.js';
import { median } from '../validate/statistics.js';

const FLARES = 5;
const LAG_MS = 4 * MINUTE_MS;
const FLARE_WM2 = 3e-4;

const clock = new RigClock('2026-03-20T12:00:00Z');
const feeds = (await startFeeds()).follow(clock);
const serveQuiet = (): unknown =>
  feeds.serve('xray', (_, response) => response.end(xrayBody(clock.nowMs - LAG_MS, () => QUIET_WM2, 30)));
serveQuiet();
const hook = await startWebhook();
const server = await startServer({ clock, feeds, embedded: true, env: { FADEWATCH_POLL_SECONDS: '2' } });

const activeAlerts = async (): Promise<number> => (await server.get<AlertPage>('alerts?state=active&limit=1')).total;

/** Moves on to a quiet Sun with no alert active, and every message delivered. */
async function calm(): Promise<void> {
  serveQuiet();
  do {
    clock.advanceMinutes(10);
    const isPolled = ({ polledAt }: Feed): boolean => Date.parse(polledAt ?? '') === clock.nowMs;
    await until('the polls', async () => (await server.get<Page<Feed>>('feeds')).items.every(isPolled));
    await server.evaluated();
  } while ((await activeAlerts()) > 0);
  await until(
    'the outbox',
    async () => (await server.sql("select from deliveries where state = 'pending'")).length === 0,
  );
}

/** From the moment the feed first serves a flare's sample to the webhook's having the whole request. */
async function sampleToWebhookMs(): Promise<number> {
  const sampleMs = clock.nowMs - LAG_MS + MINUTE_MS;
  const body = xrayBody(sampleMs, (atMs) => (atMs === sampleMs ? FLARE_WM2 : QUIET_WM2), 30);
  let servedMs: number | undefined;
  feeds.serve('xray', (_, response) => {
    servedMs ??= performance.now();
    response.end(body);
  });
  const { arrivedMs, body: message } = await hook.next();
  if (message.type !== 'alert.firing') throw new Error(`Expected an alert, but got ${message.type}.`);
  return Math.round(arrivedMs - servedMs!);
}

/** Saving a rule runs all rules over all links before it answers. */
async function rulesAloneMs(): Promise<number> {
  const [{ id }] = (await server.get<Page<Rule>>('rules')).items;
  const startMs = performance.now();
  await server.api('PATCH', `rules/${id}`, {});
  return Math.round(performance.now() - startMs);
}

async function measure(linkCount: number, flares: number, target: string): Promise<void> {
  await importLinks(server, madeUpLinks(linkCount));
  const delaysMs: number[] = [];
  for (let flare = 0; flare < flares; flare++) {
    await calm();
    delaysMs.push(await sampleToWebhookMs());
  }
  await server.evaluated();
  console.log(`${linkCount} links of 10 channels, ${await activeAlerts()} of them alerting:`);
  console.log(
    `  Sample to webhook: median ${median(delaysMs)} ms, worst of ${flares} ${Math.max(...delaysMs)} ms${target}`,
  );
  console.log(`  Saving a rule, which runs all rules while history catches up: ${await rulesAloneMs()} ms`);
  console.log(`  Peak memory of the Node process: ${peakMemoryMb(server.pid)} MB`);
}

try {
  await server.api('POST', 'destinations', { kind: 'webhook', name: 'Benchmark', url: hook.url });
  await measure(1000, FLARES, ' (target 2000 ms)');
  await measure(10_000, 1, '');
} finally {
  await server.stop();
  await Promise.all([feeds.stop(), hook.close()]);
}
