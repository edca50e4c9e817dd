import type { AccessRole } from '#contract';

const LOGIN = '/api/v1/session';

/** What the read-only public view may read. Nothing here names a destination, a source's URL or a file. */
const PUBLIC_VIEW = /^\/api\/v1\/(links|feeds|inputs|alerts|map|recoveries|history|replay)(\/|$)/;

export const isProbe = (path: string): boolean => path === '/healthz' || path === '/readyz';

export const isRead = (method: string): boolean => method === 'GET' || method === 'HEAD';

/** All but the login and the public view is for admins, so a new route is guarded from the start. */
export function mayRequest(role: AccessRole, method: string, path: string): boolean {
  return role === 'admin' || path === LOGIN || (role === 'viewer' && isRead(method) && PUBLIC_VIEW.test(path));
}
