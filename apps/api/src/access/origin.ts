import type { IncomingHttpHeaders } from 'node:http';
import { isLoopback } from '../platform/settings/address.js';
import type { Settings } from '../platform/settings/settings.js';

type Exposure = Pick<Settings, 'loginRequired' | 'publicUrl'>;

const listed = (header: string | string[] | undefined): string[] => (header ? String(header).split(/ *, */) : []);
const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);
const isLoopbackHost = (host: string): boolean => isLoopback(urlOf(`http://${host}`)?.hostname ?? '');

/** Without a login, a name that a web page has pointed at 127.0.0.1, or a proxy, would hand over the whole API. */
function hostRefusal(headers: IncomingHttpHeaders): string | undefined {
  const hosts = [headers.host ?? '', ...listed(headers['x-forwarded-host'])];
  const clients = [...listed(headers['x-forwarded-for']), ...listed(headers['x-real-ip'])];
  if (hosts.every(isLoopbackHost) && clients.every(isLoopback)) return undefined;
  return 'Without a login Fadewatch answers only on this machine, under the Host localhost or 127.0.0.1. Behind a proxy, set FADEWATCH_PUBLIC_URL.';
}

function isOwnOrigin(origin: string, headers: IncomingHttpHeaders, { publicUrl }: Exposure): boolean {
  const url = urlOf(origin);
  if (!url) return false;
  if (publicUrl && url.origin === new URL(publicUrl).origin) return true;
  return [headers.host, ...listed(headers['x-forwarded-host'])].some(
    (host) => urlOf(`${url.protocol}//${host}`)?.host === url.host,
  );
}

/** Why a request must not be served, judged by where it comes from. Programs send no Origin, and pass. */
export function originRefusal(headers: IncomingHttpHeaders, exposure: Exposure): string | undefined {
  const refusal = exposure.loginRequired ? undefined : hostRefusal(headers);
  if (refusal) return refusal;
  // An image or a script on another site sends no Origin. Following a link from one is fine.
  const isEmbedded =
    /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) && headers['sec-fetch-mode'] !== 'navigate';
  const isForeign = headers.origin === undefined ? isEmbedded : !isOwnOrigin(headers.origin, headers, exposure);
  return isForeign ? 'The request comes from a page of another Origin.' : undefined;
}
