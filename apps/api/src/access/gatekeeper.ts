import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { Request } from 'express';
import type { AccessRole } from '#contract';
import { Problem } from '../platform/http/problem.js';
import { Settings } from '../platform/settings/settings.js';
import { Credentials } from './credentials.js';
import { isSameSecret } from './hashes.js';
import { originRefusal } from './origin.js';
import { isProbe, isRead, mayRequest } from './policy.js';
import { RateLimit } from './rate-limit.js';

export const SESSION_COOKIE = 'fadewatch_session';

/** The credentials that came with a request or a socket. */
export interface Presented {
  token?: string;
  session?: string;
}

export function presentedIn(headers: IncomingHttpHeaders): Presented {
  return {
    token: /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1],
    session: parse(headers.cookie ?? '')[SESSION_COOKIE],
  };
}

export const credentialsNeeded = (): Problem =>
  new Problem(401, 'Log in, or send a valid API token as "Authorization: Bearer TOKEN".');

/** The one judge of requests and sockets. */
@Injectable()
export class Gatekeeper {
  private readonly writes: RateLimit;
  private readonly publicReads = new RateLimit('requests to the public view', 1200);
  private readonly wrongTokens = new RateLimit('wrong tokens', 300);

  constructor(
    private readonly settings: Settings,
    private readonly credentials: Credentials,
  ) {
    this.writes = new RateLimit('writes', settings.writesPerMinute);
  }

  checkOrigin({ headers }: IncomingMessage): void {
    const refusal = originRefusal(headers, this.settings);
    if (refusal) throw new Problem(403, refusal);
  }

  /** A token that is wrong or revoked gets nothing, not even the public view, so that its owner finds out. */
  async roleOf({ token, session }: Presented): Promise<AccessRole> {
    if (!this.settings.loginRequired) return 'admin';
    if (token !== undefined) {
      const isAdminToken = this.settings.token !== undefined && isSameSecret(token, this.settings.token);
      return isAdminToken || (await this.credentials.idOf('token', token)) ? 'admin' : 'none';
    }
    if (session !== undefined && (await this.credentials.idOf('session', session))) return 'admin';
    return this.settings.publicView ? 'viewer' : 'none';
  }

  /** Like `roleOf`, and slows down the guessing of tokens. */
  async identify(presented: Presented, client: string): Promise<AccessRole> {
    if (presented.token === undefined) return this.roleOf(presented);
    await this.wrongTokens.check(client);
    const role = await this.roleOf(presented);
    if (role === 'none') await this.wrongTokens.take(client);
    return role;
  }

  /** Throws unless the request may go on. */
  async admit(request: Request): Promise<AccessRole> {
    // A probe's answer must depend neither on the lookup of a token nor on what others at its address have asked.
    if (isProbe(request.path)) return 'none';
    const client = request.ip ?? '';
    const role = await this.identify(presentedIn(request.headers), client);
    if (!mayRequest(role, request.method, request.path)) throw credentialsNeeded();
    if (!isRead(request.method) && role === 'admin') await this.writes.take(client);
    if (role === 'viewer' && isRead(request.method)) await this.publicReads.take(client);
    return role;
  }
}
