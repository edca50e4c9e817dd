import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button.js';
import { Notice } from './surfaces.js';

interface EmptyProps {
  title: string;
  /** What to do next. */
  children: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, children, action }: EmptyProps): ReactElement {
  return (
    <div className="state">
      <strong>{title}</strong>
      <p className="muted">{children}</p>
      {action}
    </div>
  );
}

export function Loading({ what }: { what: string }): ReactElement {
  return (
    <div className="state loading muted" role="status">
      Loading {what}…
    </div>
  );
}

/** The cause of a failed write, or nothing. */
export function ErrorNotice({ error }: { error: Error | null | undefined }): ReactNode {
  return error && <Notice tone="bad">{error.message}</Notice>;
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  /** As in "Loading the forecast". */
  what: string;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. Data that has loaded stays on show when a later fetch fails. */
export function Loaded<Data>({ query, what, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading what={what} />;
  const retry = (
    <Button small onClick={() => void query.refetch()}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" actions={retry}>
      <strong>Could not load {what}.</strong> {query.error.message}
    </Notice>
  );
}
