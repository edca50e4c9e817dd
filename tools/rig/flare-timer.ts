import type { AlertPage, Feed, Page } from '#contract';
import { MINUTE_MS } from '#physics';
import { RigClock } from './clock.js';
import { QUIET_WM2, startFeeds, xrayBody, type RigFeeds } from './feeds.js';
import type { RigServer } from './server.js';
import { until } from './until.js';
import { startWebhook, type WebhookReceiver } from './webhook.js';

const LAG_MS = 4 * MINUTE_MS;
const FLARE_WM2 = 3e-4;

/** Times a flare from the feed to a webhook. Start the server on its clock and feeds, then `attach` it. */
export class FlareTimer {
  readonly clock = new RigClock('2026-03-20T12:00:00Z');
  private server!: RigServer;

  private constructor(
    readonly feeds: RigFeeds,
    private readonly hook: WebhookReceiver,
  ) {
    feeds.follow(this.clock);
    this.serveQuiet();
  }

  static async start(): Promise<FlareTimer> {
    return new FlareTimer(await startFeeds(), await startWebhook());
  }

  async attach(server: RigServer): Promise<void> {
    this.server = server;
    await server.api('POST', 'destinations', { kind: 'webhook', name: 'Benchmark', url: this.hook.url });
  }

  async activeAlerts(): Promise<number> {
    return (await this.server.get<AlertPage>('alerts?state=active&limit=1')).total;
  }

  /** Moves on to a quiet Sun with no alert active, and every message delivered. */
  async calm(): Promise<void> {
    const { clock, server } = this;
    this.serveQuiet();
    do {
      clock.advanceMinutes(10);
      const isPolled = ({ polledAt }: Feed): boolean => Date.parse(polledAt ?? '') === clock.nowMs;
      await until('the polls', async () => (await server.get<Page<Feed>>('feeds')).items.every(isPolled));
      await server.evaluated();
    } while ((await this.activeAlerts()) > 0);
    await server.delivered();
  }

  /** From the moment the feed first serves a flare's sample to the webhook's having the whole request. */
  async sampleToWebhookMs(): Promise<number> {
    const sampleMs = this.clock.nowMs - LAG_MS + MINUTE_MS;
    const body = xrayBody(sampleMs, (atMs) => (atMs === sampleMs ? FLARE_WM2 : QUIET_WM2), 30);
    let servedMs: number | undefined;
    this.feeds.serve('xray', (_, response) => {
      servedMs ??= performance.now();
      response.end(body);
    });
    const { arrivedMs, body: message } = await this.hook.next();
    if (message.type !== 'alert.firing') throw new Error(`Expected an alert, but got ${message.type}.`);
    return Math.round(arrivedMs - servedMs!);
  }

  async stop(): Promise<void> {
    await Promise.all([this.feeds.stop(), this.hook.close()]);
  }

  private serveQuiet(): void {
    this.feeds.serve('xray', (_, response) => response.end(xrayBody(this.clock.nowMs - LAG_MS, () => QUIET_WM2, 30)));
  }
}
