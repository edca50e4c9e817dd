import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { guardedRequest } from './guarded-request.js';

const LIMITS = { timeoutMs: 60_000, maxBytes: 1000 };

/** By name, so that the request goes through the guarded lookup. */
async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://localhost:${(server.address() as AddressInfo).port}/path?token=s3cret`;
}

it('returns a redirect instead of following it', async () => {
  const url = await serve((_, response) => response.writeHead(302, { location: '/elsewhere' }).end('Moved'));
  expect(await guardedRequest(url, LIMITS)).toMatchObject({ status: 302, body: Buffer.from('Moved') });
});

it('stops reading at the size cap', async () => {
  const url = await serve((_, response) => response.write('x'.repeat(5000)));
  await expect(guardedRequest(url, LIMITS)).rejects.toThrow('longer than 1000 bytes');
  expect((await guardedRequest(url, { ...LIMITS, allowPartialBody: true })).body).toHaveLength(1000);
});

it('gives up on a body that never ends, and names only the host', async () => {
  const url = await serve((_, response) => response.write('x'));
  await expect(guardedRequest(url, { ...LIMITS, timeoutMs: 50 })).rejects.toThrow(
    /^localhost:\d+ did not answer within 0\.05 s\.$/,
  );
});

it('does not take a body that breaks off for a whole one', async () => {
  const url = await serve((_, response) => response.write('half', () => response.destroy()));
  await expect(guardedRequest(url, LIMITS)).rejects.toThrow('closed the connection');
});

it('can be cancelled', async () => {
  const stop = new AbortController();
  const url = await serve(() => stop.abort());
  await expect(guardedRequest(url, { ...LIMITS, signal: stop.signal })).rejects.toThrow('cancelled');
});
