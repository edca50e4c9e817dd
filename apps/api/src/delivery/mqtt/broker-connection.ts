import { randomBytes } from 'node:crypto';
import { isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { MqttClient } from 'mqtt';
import type { SpecOf } from '#contract';
import { bareHost } from '../../platform/outbound/address-guard.js';
import { guardedSocket } from '../../platform/outbound/guarded-socket.js';
import { withinTimeLimit } from '../senders/time-limit.js';

const KEEPALIVE_S = 30;
const GOODBYE_MS = 1000;

interface Options {
  /** A connection with the same id takes this one's place. */
  clientId?: string;
  /** What the broker publishes, retained, if the connection breaks. */
  will?: { topic: string; payload: string };
  signal?: AbortSignal;
}

function openSocket(url: string): Socket {
  const { protocol, hostname, port } = new URL(url);
  if (protocol === 'mqtt:') return guardedSocket(hostname, Number(port || 1883)).setNoDelay();
  const host = bareHost(hostname);
  const socket = guardedSocket(host, Number(port || 8883)).setNoDelay();
  return connectTls({ socket, host, servername: isIP(host) ? undefined : host });
}

/** One guarded connection that never reconnects, so that nothing waits unseen in the client's memory. */
export class BrokerConnection {
  private readonly waiting = new Set<(error: Error) => void>();
  private failure?: Error;

  private constructor(
    private readonly client: MqttClient,
    private readonly signal?: AbortSignal,
  ) {
    const fail = (error: Error): void => {
      this.failure ??= error;
      for (const reject of this.waiting) reject(this.failure);
    };
    client.stream.on('error', fail);
    client.on('error', fail).on('close', () => fail(new Error('the broker closed the connection.')));
  }

  static async open(spec: SpecOf<'mqtt'>, { clientId, will, signal }: Options): Promise<BrokerConnection> {
    const { MqttClient } = await import('mqtt');
    const client = new MqttClient(() => openSocket(spec.url), {
      clientId: clientId ?? `fadewatch${randomBytes(7).toString('hex')}`,
      username: spec.username ?? undefined,
      password: spec.password ?? undefined,
      will: will && { ...will, qos: 1, retain: true },
      keepalive: KEEPALIVE_S,
      reconnectPeriod: 0,
    });
    const connection = new BrokerConnection(client, signal);
    try {
      await connection.wait(new Promise((resolve) => client.once('connect', resolve)));
      return connection;
    } catch (error) {
      connection.drop();
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** Resolves once the broker has acknowledged it. */
  async publish(topic: string, payload: string, { retain = false } = {}): Promise<void> {
    await this.wait(this.client.publishAsync(topic, payload, { qos: 1, retain }));
  }

  /** Says goodbye if the broker still listens. */
  async close(): Promise<void> {
    if (this.isOpen) await withinTimeLimit(this.client.endAsync(), AbortSignal.timeout(GOODBYE_MS)).catch(() => {});
    this.drop();
  }

  /** Breaks the connection off, so that the broker publishes the will. */
  drop(): void {
    this.client.stream.destroy();
    this.client.end(true);
  }

  /** The client leaves its promises pending when the connection breaks, so this rejects for it. */
  private wait(work: Promise<unknown>): Promise<unknown> {
    const unlessBroken = new Promise((resolve, reject) => {
      if (this.failure) reject(this.failure);
      this.waiting.add(reject);
      void work.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
    return withinTimeLimit(unlessBroken, this.signal);
  }
}
