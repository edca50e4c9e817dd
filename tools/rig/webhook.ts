import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { WebhookPayload } from '#contract';

export interface Received<Body> {
  /** The `webhook-id` header. */
  id: string;
  path: string;
  headers: IncomingHttpHeaders;
  rawBody: string;
  body: Body;
  /** When the whole request had arrived, by `performance.now()`. */
  arrivedMs: number;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string;
}

export interface WebhookReceiver<Body = WebhookPayload> {
  url: string;
  /** Every request, whatever the reply. */
  requests: Received<Body>[];
  /** The requests answered with a 2xx status. */
  accepted: Received<Body>[];
  /** Replace this to fail, or return a promise to hang. */
  respond: (request: Received<Body>) => Reply | Promise<Reply>;
  /** The next request to arrive. */
  next(): Promise<Received<Body>>;
  close(): Promise<void>;
}

/** A loopback server that records the JSON posted to it. Give a closed receiver's port to bring it back. */
export async function startWebhook<Body = WebhookPayload>(port = 0): Promise<WebhookReceiver<Body>> {
  const server = createServer((request, response) => {
    answer(request).then(
      (reply) => response.writeHead(reply.status, reply.headers).end(reply.body),
      (error) => response.writeHead(400).end(String(error)),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const receiver: WebhookReceiver<Body> = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    requests: [],
    accepted: [],
    respond: () => ({ status: 200 }),
    next: async () => (await once(server, 'received'))[0] as Received<Body>,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };

  async function answer(request: IncomingMessage): Promise<Reply> {
    const rawBody = await text(request);
    const received = {
      id: String(request.headers['webhook-id'] ?? ''),
      path: request.url ?? '',
      headers: request.headers,
      rawBody,
      body: JSON.parse(rawBody) as Body,
      arrivedMs: performance.now(),
    };
    receiver.requests.push(received);
    server.emit('received', received);
    const reply = await receiver.respond(received);
    if (reply.status < 300) receiver.accepted.push(received);
    return reply;
  }

  return receiver;
}
