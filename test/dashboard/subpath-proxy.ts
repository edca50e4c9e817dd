import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import { type AddressInfo, connect } from 'node:net';

const PREFIX = '/hf';

/** A reverse proxy that serves a loopback port at /hf/ and strips the prefix. Anything outside it is noted and refused. */
export async function startProxy() {
  const inner = ({ url = '' }: IncomingMessage) => {
    if (url.startsWith(`${PREFIX}/`)) return url.slice(PREFIX.length);
    proxy.strays.push(url);
  };

  const server = createServer((incoming, response) => {
    const path = inner(incoming);
    if (!path) return void response.writeHead(404).end();
    if (proxy.refuses(path)) return void response.writeHead(502).end();
    const { method, headers } = incoming;
    const outgoing = request({ host: '127.0.0.1', port: proxy.targetPort, path, method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    );
    incoming.pipe(outgoing.on('error', () => (response.headersSent ? response : response.writeHead(502)).end()));
  });

  server.on('upgrade', (incoming, client) => {
    const path = inner(incoming);
    if (!path || proxy.refuses(path)) return client.destroy();
    const target = connect(proxy.targetPort, '127.0.0.1');
    const headers = Object.entries(incoming.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    target.write(`GET ${path} HTTP/1.1\r\n${headers.join('')}\r\n`);
    client.on('error', () => target.destroy()).pipe(target);
    target.on('error', () => client.destroy()).pipe(client);
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}/`,
    targetPort: 0,
    strays: [] as string[],
    /** Paths to answer as if the server were not up yet. */
    refuses: (() => false) as (path: string) => boolean,
    stop: () => server.close().closeAllConnections(),
  };
  return proxy;
}
