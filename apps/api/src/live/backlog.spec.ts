import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { caughtUp, limitBacklog, MAX_BACKLOG_BYTES } from './backlog.js';

const MEGABYTE = 'x'.repeat(2 ** 20);
const LIMIT_MB = MAX_BACKLOG_BYTES / MEGABYTE.length;

async function connected() {
  const http = createServer().listen(0, '127.0.0.1');
  await once(http, 'listening');
  const server = new Server(http);
  const client = io(`http://127.0.0.1:${(http.address() as { port: number }).port}`, {
    transports: ['websocket'],
    reconnection: false,
  });
  const [[socket]] = await Promise.all([once(server, 'connection'), once(client as any, 'connect')]);
  onTestFinished(() => {
    (client.io.engine.transport as any).ws.terminate();
    void server.close();
  });
  limitBacklog(socket);
  return { client, socket };
}

describe("a socket's backlog", () => {
  it('ends the socket of a client that has stopped reading', async () => {
    const { client, socket } = await connected();
    (client.io.engine.transport as any).ws.pause();
    let sentMb = 0;
    for (; socket.connected && sentMb < 2 * LIMIT_MB; sentMb++) {
      socket.emit('data', MEGABYTE);
      await nextTurn();
    }
    expect(socket.connected).toBe(false);
    expect(sentMb).toBeGreaterThanOrEqual(LIMIT_MB);
  });

  it('lets a client that keeps up have any amount', async () => {
    const { socket } = await connected();
    for (let sentMb = 0; sentMb < LIMIT_MB + 10; sentMb++) {
      socket.emit('data', MEGABYTE);
      await caughtUp(socket);
    }
    await nextTurn();
    expect(socket.connected).toBe(true);
  });
});
