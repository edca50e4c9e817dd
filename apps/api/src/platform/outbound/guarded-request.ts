import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { assertAllowedHost, guardedLookup } from './guarded-socket.js';
import { OutboundError, outboundError } from './outbound-error.js';

export interface OutboundRequest {
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string;
  /** For the whole exchange, so that a server that drips its answer cannot hold on. */
  timeoutMs: number;
  maxBytes: number;
  /** For callers that go by the status: a body that is too long or breaks off is returned as far as it came. */
  allowPartialBody?: boolean;
  signal?: AbortSignal;
}

export interface OutboundResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/**
 * One HTTP request to a URL that a user gave. Any status is returned, and a redirect is never followed. A user name and
 * password in the URL are sent as Basic authentication. Throws an OutboundError.
 */
export async function guardedRequest(url: string, request: OutboundRequest): Promise<OutboundResponse> {
  const target = new URL(url);
  assertAllowedHost(target.hostname);
  const abort = new AbortController();
  const cancel = (): void => abort.abort(new OutboundError(`The request to ${target.host} was cancelled.`));
  const timer = setTimeout(
    () => abort.abort(new OutboundError(`${target.host} did not answer within ${request.timeoutMs / 1000} s.`)),
    request.timeoutMs,
  );
  if (request.signal?.aborted) cancel();
  request.signal?.addEventListener('abort', cancel);
  try {
    const response = await send(target, request, abort.signal);
    return { status: response.statusCode ?? 0, headers: response.headers, body: await readBody(response, request) };
  } catch (error) {
    throw outboundError(target.host, abort.signal.aborted ? abort.signal.reason : error);
  } finally {
    clearTimeout(timer);
    request.signal?.removeEventListener('abort', cancel);
  }
}

function send(target: URL, { method, headers, body }: OutboundRequest, signal: AbortSignal): Promise<IncomingMessage> {
  const open = target.protocol === 'https:' ? httpsRequest : httpRequest;
  // No shared agent: a pooled connection would have been made without the guard.
  const options = { method, headers: { 'user-agent': 'Fadewatch', ...headers }, lookup: guardedLookup, agent: false };
  return new Promise((resolve, reject) => {
    open(target, { ...options, signal }, resolve)
      .on('error', reject)
      .on('close', () => reject(new Error('the connection closed without an answer.')))
      .end(body);
  });
}

async function readBody(response: IncomingMessage, { maxBytes, allowPartialBody }: OutboundRequest): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > maxBytes) throw new OutboundError(`The answer is longer than ${maxBytes} bytes.`);
    }
  } catch (error) {
    if (!allowPartialBody) throw error;
  }
  return Buffer.concat(chunks, Math.min(bytes, maxBytes));
}
