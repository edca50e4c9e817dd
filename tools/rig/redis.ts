import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { freePort } from '../../apps/api/src/platform/free-port.js';
import { scratchFolder } from './command.js';

/** A real redis-server that keeps nothing across a restart. */
export class RigRedis {
  readonly url: string;
  private child?: ChildProcess;

  constructor(private readonly port: number) {
    this.url = `redis://127.0.0.1:${port}`;
  }

  async start(): Promise<this> {
    const child = spawn('redis-server', [
      '--port',
      String(this.port),
      '--bind',
      '127.0.0.1',
      '--save',
      '',
      '--dir',
      scratchFolder(),
    ]);
    this.child = child;
    await new Promise<void>((resolve, reject) => {
      child.stdout.on('data', (text: Buffer) => text.includes('Ready to accept') && resolve());
      child.on('error', reject).on('exit', () => reject(new Error('redis-server did not start.')));
    });
    return this;
  }

  async stop(): Promise<void> {
    if (this.child?.signalCode === null && this.child.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async flush(): Promise<void> {
    const redis = new Redis(this.url);
    await redis.flushall().finally(() => redis.disconnect());
  }
}

export const startRedis = async (): Promise<RigRedis> => new RigRedis(await freePort()).start();
