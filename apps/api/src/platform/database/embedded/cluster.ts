import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Programs, unprivilegedAccount, type Account } from './programs.js';

const SERVER_SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'log_checkpoints=off',
  // A failed statement can hold a destination's secret.
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
  'wal_level=minimal',
  'max_wal_senders=0',
];

/** Whether the process is a live PostgreSQL. After a reboot its number may be another program's, or a zombie's. */
function isPostgres(pid: number): boolean {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0);
    return /^\d+ \(postgres\) [^Z]/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** The files of one PostgreSQL cluster, and the server on them. */
export class Cluster {
  private readonly data: string;
  private readonly account: Account | undefined;
  private readonly programs: Programs;

  constructor(private readonly folder: string) {
    this.data = join(folder, 'data');
    this.account = unprivilegedAccount(folder);
    this.programs = new Programs(this.account);
  }

  get password(): string {
    return fs.readFileSync(join(this.folder, 'password'), 'utf8').trim();
  }

  /** The cluster is made under another name first, so a start that is cut short leaves no half of one. */
  async createIfMissing(): Promise<void> {
    if (fs.existsSync(this.data)) return;
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const passwordFile = join(this.folder, 'password');
    if (!fs.statSync(passwordFile, { throwIfNoEntry: false })?.size) {
      fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    }
    const draft = fs.mkdtempSync(`${this.data}-`);
    try {
      for (const path of [this.folder, passwordFile, draft]) {
        if (this.account) fs.chownSync(path, this.account.uid, this.account.gid);
      }
      const access = ['--username=fadewatch', '--auth=scram-sha-256', '--pwfile=../password'];
      const text = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
      await this.programs.run('initdb', draft, [...access, ...text]);
      if (!fs.existsSync(this.data)) fs.renameSync(draft, this.data);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }

  /** The port of the server that is running, whoever started it. */
  async runningPort(): Promise<number | undefined> {
    for (let server = this.server(); server; server = this.server()) {
      if (server.ready) return server.port;
      await pause(50);
    }
    return undefined;
  }

  async start(port: number): Promise<void> {
    if (!this.server()) fs.rmSync(join(this.data, 'postmaster.pid'), { force: true });
    // A file, not a pipe: the server must outlive a killed Fadewatch.
    const logFile = join(this.folder, 'server.log');
    const log = fs.openSync(logFile, 'w', 0o600);
    const args = ['-p', String(port), ...SERVER_SETTINGS.flatMap((setting) => ['-c', setting])];
    const child = this.programs.start('postgres', this.data, args, ['ignore', log, log]);
    fs.closeSync(log);
    child.unref();
    let failure: Error | undefined;
    child.on('error', (error) => (failure = error));
    while (!this.server()?.ready) {
      if (failure) throw failure;
      // Where ours has ended and one is there all the same, another process won the race to start it.
      if ((child.exitCode ?? child.signalCode) !== null && !this.server()) {
        throw new Error(/(?:FATAL|PANIC): +(.*)/.exec(fs.readFileSync(logFile, 'utf8'))?.[1] ?? `see ${logFile}`);
      }
      await pause(25);
    }
  }

  async stop(): Promise<void> {
    if (this.server()) await this.programs.run('pg_ctl', this.data, ['stop', '--mode=fast']);
  }

  private server(): { port: number; ready: boolean } | undefined {
    try {
      const [pid, , , port, , , , status] = fs.readFileSync(join(this.data, 'postmaster.pid'), 'utf8').split('\n');
      return isPostgres(Number(pid)) ? { port: Number(port), ready: status?.trim() === 'ready' } : undefined;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }
}
