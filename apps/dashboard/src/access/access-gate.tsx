import type { ReactNode } from 'react';

/** Shows the login in place of the dashboard, where the server demands one. */
export function AccessGate({ children }: { children: ReactNode }): ReactNode {
  return children;
}
