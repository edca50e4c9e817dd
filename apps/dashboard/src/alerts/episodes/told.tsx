import type { ReactElement } from 'react';
import type { Told } from '#contract';
import { useFormat } from '../../preferences/use-format.js';

const NEWS: Record<Told['type'], string> = {
  'alert.firing': 'alert',
  'alert.resolved': 'end',
  'feed.stale': 'alert',
  'feed.recovered': 'end',
};

/** The destinations that heard of an episode; it opens to each message. */
export function WhoWasTold({ told }: { told: Told[] }): ReactElement {
  const format = useFormat();
  if (told.length === 0) return <p className="muted small">No destination told</p>;
  return (
    <details className="alerts-told muted small">
      <summary>Told {[...new Set(told.map(({ destinationName }) => destinationName))].join(', ')}</summary>
      {told.map(({ destinationName, type, at }, index) => (
        <p key={index}>
          <time>{format.time(at)}</time> {NEWS[type]} to {destinationName}
        </p>
      ))}
    </details>
  );
}
