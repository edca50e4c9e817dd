import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { startFeeds, xrayBody, type RigFeeds } from '../../../../tools/rig/feeds.js';
import { FeedClient } from './feed-client.js';
import { FEEDS, filesReaching } from './feed-files.js';
import { pollsToSkip } from './pacing.js';
import { readFeed } from './read-feed.js';

const NOW_MS = Date.UTC(2026, 2, 20, 9);
const path = (name: string, satellite = 'primary') => `/json/goes/${satellite}/xrays-${name}.json` as const;
const QUIET = xrayBody(NOW_MS, () => 1e-6);

let feeds: RigFeeds;
beforeEach(async () => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  }
  feeds = await startFeeds();
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await feeds.stop();
});

function poll(input = 'xray' as const, url = feeds.url) {
  const client = new FeedClient(url);
  return readFeed(client, input, { nowMs: NOW_MS, timeoutMs: 60_000 }).finally(() => client.close());
}
const asked = () => feeds.requests.map((request) => request.path);

describe('a poll', () => {
  it('asks for one file when all is well, and takes it gzipped', async () => {
    feeds.serve('xray', (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(QUIET)));
    expect((await poll()).main.xray).toHaveLength(60);
    expect(asked()).toEqual([path('6-hour')]);
  });

  it('takes whichever file a mirror has, behind a redirect too', async () => {
    feeds.serve(path('3-day'), (_, response) => response.writeHead(302, { location: '/moved' }).end());
    feeds.serve('/moved', QUIET);
    expect((await poll()).main.xray).toHaveLength(60);
  });

  it('turns to the other satellite while the first is in eclipse', async () => {
    feeds.serve(
      'xray',
      xrayBody(NOW_MS, (atMs) => (atMs > NOW_MS - 10 * 60_000 ? 0 : 1e-6)),
    );
    feeds.serve(path('6-hour', 'secondary'), QUIET);
    const { main, standby } = await poll();
    expect([main.xray.length, standby.xray.at(-1)?.atMs]).toEqual([50, NOW_MS]);
  });

  it('salvages a body whose connection breaks', async () => {
    feeds.serve('xray', (_, response) => {
      response.writeHead(200, { 'content-length': QUIET.length });
      response.write(QUIET.slice(0, QUIET.length / 2), () => response.socket?.end());
    });
    const { main, notices } = await poll();
    expect(main.xray.length).toBeGreaterThan(25);
    expect(notices).toEqual([expect.stringContaining('ends early')]);
  });

  it("refuses another input's file, and a body that unpacks past the limit", async () => {
    feeds.serve(path('1-day'), '[{"time_tag":"2026-03-20T06:00:00","Kp":2}]');
    await expect(poll()).rejects.toThrow('xrays-1-day.json cannot be read. The file holds no X-rays.');
    feeds.serve(path('6-hour'), gzipSync(Buffer.alloc(33_000_000, ' ')));
    await expect(poll()).rejects.toThrow('xrays-6-hour.json is longer than 32 MB.');
  });

  it('asks a busy service for nothing more, and notes how long to wait', async () => {
    feeds.serve('xray', (_, response) => response.writeHead(429, { 'retry-after': '300' }).end());
    await expect(poll()).rejects.toMatchObject({ kind: 'busy', retryAfterSeconds: 300 });
    expect(asked()).toHaveLength(1);
  });

  it('goes through HTTPS_PROXY, unless NO_PROXY names the host', async () => {
    const tunnels: string[] = [];
    const proxy = createServer().on('connect', (request, socket) => {
      tunnels.push(request.url!);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const secureUrl = feeds.url.replace('http:', 'https:');
    vi.stubEnv('HTTPS_PROXY', `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
    await expect(poll('xray', secureUrl)).rejects.toThrow('403');
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    await expect(poll('xray', secureUrl)).rejects.toMatchObject({ kind: 'unreachable' });
    expect(tunnels).toEqual([new URL(feeds.url).host]);
  });
});

it('backs off by at most three polls, or as the service asks within reason', () => {
  expect([1, 2, 3, 4, 50].map((failures) => pollsToSkip(failures, 60))).toEqual([0, 1, 2, 3, 3]);
  expect([300, 86_400].map((seconds) => pollsToSkip(1, 60, seconds))).toEqual([4, 14]);
});

it('fills a gap from the shortest file that covers it', () => {
  const files = filesReaching(FEEDS.xray.sources[0], 30 * 3_600_000);
  expect(files.map((file) => file.path)).toEqual(['3-day', '7-day', '1-day', '6-hour'].map((name) => path(name)));
});
