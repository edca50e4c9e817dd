import { Fragment, useEffect, type ReactNode } from 'react';
import { Notice, Page } from '../design/surfaces.js';
import { refetch } from '../server/queries.js';
import { LoginForm } from './login-form.js';
import { useSession } from './use-session.js';
import './access.css';

const RETRY_MS = 2000;

/** Shows the login in place of the dashboard, where the server demands one. */
export function AccessGate({ children }: { children: ReactNode }): ReactNode {
  const { data: session, error, errorUpdatedAt } = useSession();
  useEffect(() => {
    if (!error) return;
    const retry = setTimeout(() => void refetch('access'), RETRY_MS);
    return () => clearTimeout(retry);
  }, [error, errorUpdatedAt]);

  // The key makes a login or logout start afresh, with a new socket.
  if (session && session.role !== 'none') return <Fragment key={session.role}>{children}</Fragment>;
  if (!session && errorUpdatedAt === 0) return null;
  return (
    <main className="access-gate">
      <Page title={session ? 'Fadewatch' : 'Disconnected'} description="Live HF absorption on your own links">
        {session ? (
          <LoginForm />
        ) : (
          <Notice tone="bad">{error?.message} This page keeps trying, and goes on by itself.</Notice>
        )}
      </Page>
    </main>
  );
}
