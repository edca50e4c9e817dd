import type { RequestHandler } from 'express';
import helmet from 'helmet';

const SELF = "'self'";
const NONE = "'none'";

/** Nothing inline and nothing from another origin. TLS, and so HSTS, is the proxy's business. */
export function securityHeaders({ inlineStyles }: { inlineStyles: boolean }): RequestHandler {
  const directives = {
    defaultSrc: [NONE],
    scriptSrc: [SELF],
    styleSrc: inlineStyles ? [SELF, "'unsafe-inline'"] : [SELF],
    imgSrc: [SELF, 'data:'],
    fontSrc: [SELF],
    connectSrc: [SELF],
    baseUri: [NONE],
    formAction: [SELF],
    frameAncestors: [NONE],
  };
  return helmet({
    contentSecurityPolicy: { useDefaults: false, directives },
    strictTransportSecurity: false,
    xFrameOptions: { action: 'deny' },
  });
}
