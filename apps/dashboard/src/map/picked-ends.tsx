import { greatCircle, type Place } from '#physics';
import type { ReactElement } from 'react';
import { Button } from '../design/button.js';
import { formatPlace } from '../links/describe.js';
import { AddLinkButton } from '../links/link-dialog.js';
import { useFormat } from '../preferences/use-format.js';

/** Guides the two clicks that make a link. The button works without them, from the keyboard. */
export function PickedEnds({ ends, onClear }: { ends: Place[]; onClear: () => void }): ReactElement {
  const format = useFormat();
  const [from, to] = ends.map((place) => formatPlace(place));
  return (
    <div className="row">
      <p className={to ? undefined : 'muted'} role="status">
        {!from && 'Click two places on the map to make a link.'}
        {from && !to && `From ${from}. Now click the other end.`}
        {to && `${from} to ${to}, ${format.distance(greatCircle(ends[0], ends[1]).distanceKm)}`}
      </p>
      {from && <Button onClick={onClear}>Clear</Button>}
      <AddLinkButton start={{ from, to }} onSaved={onClear} />
    </div>
  );
}
