import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { Empty } from '../design/states.js';

export function NoLinks(): ReactElement {
  const action = (
    <Link className="button primary" href="/">
      Add a link
    </Link>
  );
  return (
    <Empty title="No links yet" action={action}>
      Add one, and its past is computed from the stored inputs.
    </Empty>
  );
}
