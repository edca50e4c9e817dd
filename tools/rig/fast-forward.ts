import { setTimeout as pause } from 'node:timers/promises';
import type { CDPSession, Page, Request, WebSocketRoute } from 'playwright-core';
import type { LinkState, ServerEvents } from '#contract';

export interface PageWeight {
  heapBytes: number;
  nodes: number;
  listeners: number;
  chartPoints: number;
}

/**
 * Lives through days of a page's life in minutes. The page talks to a real server, but its timers run on a false
 * clock, and results are slipped into its socket without waiting for the server to compute them.
 */
export class FastForward {
  private socket?: WebSocketRoute;
  private readonly unanswered = new Set<Request>();

  private constructor(
    private readonly page: Page,
    private readonly devtools: CDPSession,
  ) {}

  /** Call it before the page is opened. */
  static async attach(page: Page): Promise<FastForward> {
    const rig = new FastForward(page, await page.context().newCDPSession(page));
    const settle = (request: Request): void => void rig.unanswered.delete(request);
    page.on('request', (request) => rig.unanswered.add(request));
    page.on('requestfinished', settle).on('requestfailed', settle);
    await page.clock.install();
    await page.routeWebSocket(/socket\.io/, (socket) => {
      socket.connectToServer();
      rig.socket = socket;
    });
    return rig;
  }

  private emit<Event extends keyof ServerEvents>(event: Event, ...payload: Parameters<ServerEvents[Event]>): void {
    this.socket!.send(`42${JSON.stringify([event, ...payload])}`);
  }

  /** What a minute brings: new readings, a result for every link, and more history. */
  async minute(states: LinkState[]): Promise<void> {
    this.emit('changed', { subject: 'feeds' });
    this.emit('links:state', states);
    this.emit('changed', { subject: 'history' });
    // Socket.IO takes 45 s without a ping for a lost connection.
    for (let half = 0; half < 2; half++) {
      this.socket!.send('2');
      await this.page.clock.fastForward(30_000);
    }
    // Or the next minute would cancel these requests, and nothing would be drawn from their replies.
    while (this.unanswered.size > 0) await pause(2);
  }

  async weigh(): Promise<PageWeight> {
    await this.devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await this.devtools.send('Runtime.getHeapUsage');
    const { nodes, jsEventListeners } = await this.devtools.send('Memory.getDOMCounters');
    const chartPoints = await this.page.evaluate<number>(
      `[...document.querySelectorAll('[data-points]')].reduce((sum, { dataset }) => sum + Number(dataset.points), 0)`,
    );
    return { heapBytes: usedSize, nodes, listeners: jsEventListeners, chartPoints };
  }
}
