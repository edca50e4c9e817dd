import type { Server as HttpServer } from 'node:http';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { createAdapter } from '@socket.io/redis-adapter';
import type { Redis } from 'ioredis';
import { Server } from 'socket.io';
import type { SubscriptionReply } from '#contract';
import { Store } from '../platform/database/store.js';
import { problemOf } from '../platform/http/problem.filter.js';
import { Push, RELAY_EVENT, type Pushed } from '../platform/push.js';
import { connectRedis, redisPrefix } from '../platform/queue/backend.js';
import { Settings } from '../platform/settings/settings.js';
import { Subscriptions, type LiveServer, type LiveSocket } from './subscriptions.js';

/** Room for the largest subscription. */
const MAX_MESSAGE_BYTES = 512 * 1024;

/** The Socket.IO server of a web process. */
@Injectable()
export class LiveGateway implements OnModuleDestroy {
  private readonly server: LiveServer = new Server({ serveClient: false, maxHttpBufferSize: MAX_MESSAGE_BYTES });
  private redisClients: Redis[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly store: Store,
    private readonly push: Push,
    private readonly subscriptions: Subscriptions,
  ) {}

  async attach(httpServer: HttpServer): Promise<void> {
    if (this.settings.redisUrl) await this.listenThroughRedis(this.settings.redisUrl);
    else this.push.deliverLocally((pushed) => this.deliver(pushed));
    this.server.on('connection', (socket) => this.serve(socket));
    this.server.attach(httpServer);
  }

  onModuleDestroy(): void {
    // Closing the transports, unlike disconnecting the sockets, leaves clients trying to reconnect.
    this.server.engine?.close();
    this.redisClients.forEach((redis) => redis.disconnect());
  }

  private async listenThroughRedis(url: string): Promise<void> {
    this.redisClients = [
      await connectRedis(url, { maxRetriesPerRequest: null }),
      await connectRedis(url, { maxRetriesPerRequest: null }),
    ];
    this.server.adapter(createAdapter(this.redisClients[0], this.redisClients[1], { key: redisPrefix(this.store) }));
    (this.server as Server).on(RELAY_EVENT, (pushed: Pushed) => this.deliver(pushed));
  }

  private deliver({ event, payload }: Pushed): void {
    if (event === 'links:state') this.subscriptions.deliver(this.server, payload);
    else if (event === 'changed') this.server.local.emit(event, payload);
    else this.server.local.emit(event, payload);
  }

  private serve(socket: LiveSocket): void {
    socket.on(
      'subscribe',
      (message, acknowledge) => void answer(socket, this.subscriptions.add(socket, message), acknowledge),
    );
    socket.on(
      'unsubscribe',
      (message, acknowledge) => void answer(socket, this.subscriptions.remove(socket, message), acknowledge),
    );
  }
}

async function answer(
  socket: LiveSocket,
  work: Promise<string[]>,
  acknowledge?: (reply: SubscriptionReply) => void,
): Promise<void> {
  const reply = await work.then(
    (unknownLinkIds): SubscriptionReply => ({ ok: true, unknownLinkIds }),
    (error: unknown): SubscriptionReply => ({ ok: false, problem: problemOf(error).details }),
  );
  if (typeof acknowledge === 'function') acknowledge(reply);
  else if (!reply.ok) socket.emit('problem', reply.problem);
}
