import type { Disturbance, Disturbances } from '#contract';
import { formatKhz } from '#physics';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { Button } from '../design/button.js';
import { Checkbox } from '../design/fields.js';
import { Loaded } from '../design/states.js';
import { Badge, Card, Table } from '../design/surfaces.js';
import { formatDb, formatDuration } from '../preferences/quantities.js';
import { useFormat } from '../preferences/use-format.js';
import { useRead } from '../server/queries.js';
import { HOUR_MS, isoMinute, MINUTE_MS, type Range, rangeOf, rangeQuery } from './range.js';

const FIRST_SHOWN = 8;

const isCostly = (event: Disturbance): boolean => event.channels.some((channel) => channel.lostMinutes > 0);

export function Events({ linkId, range }: { linkId: string; range: Range }): ReactElement {
  const query = useRead<Disturbances>('history', `links/${linkId}/history/events`, {
    query: rangeQuery(range),
    keepPrevious: true,
  });
  const [costlyOnly, setCostlyOnly] = useState(false);
  const [showAll, setShowAll] = useState(false);
  const filter = (
    <Checkbox
      label="Only those that cost a channel"
      checked={costlyOnly}
      onChange={(event) => setCostlyOnly(event.target.checked)}
    />
  );
  return (
    <Card
      title="Events"
      description="A channel counts as lost while it is unusable and would not be on a quiet day."
      actions={filter}
    >
      <Loaded query={query} what="the events">
        {({ items }) => {
          const events = costlyOnly ? items.filter(isCostly) : items;
          const shown = showAll ? events : events.slice(0, FIRST_SHOWN);
          if (events.length === 0) {
            return (
              <p className="muted">
                No flare or proton event {costlyOnly ? 'cost this link a channel' : 'disturbed this link'} in this
                range. Try a longer one.
              </p>
            );
          }
          return (
            <>
              <Table label="Events, newest first">
                <thead>
                  <tr>
                    <th scope="col">Event</th>
                    <th scope="col">Peak</th>
                    <th scope="col" className="number">
                      Lasted
                    </th>
                    <th scope="col" className="number">
                      Above normal
                    </th>
                    <th scope="col">Cost</th>
                    <th scope="col">
                      <span className="visually-hidden">Replay</span>
                    </th>
                  </tr>
                </thead>
                <tbody>
                  {shown.map((event) => (
                    <EventRow key={event.cause + event.from} linkId={linkId} event={event} />
                  ))}
                </tbody>
              </Table>
              {shown.length < events.length && (
                <div className="row">
                  <Button small onClick={() => setShowAll(true)}>
                    Show all {events.length}
                  </Button>
                </div>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

function EventRow({ linkId, event }: { linkId: string; event: Disturbance }): ReactElement {
  const format = useFormat();
  const { fromMs, toMs } = rangeOf(event);
  const around = `from=${isoMinute(fromMs - HOUR_MS / 2)}&to=${isoMinute(toMs + HOUR_MS / 2)}`;
  const lost = event.channels.filter((channel) => channel.lostMinutes > 0);
  // The excess on a channel that was closed anyway is large and tells the operator nothing.
  const worst = (lost.length > 0 ? lost : event.channels).reduce((a, b) => (b.peakExcessDb > a.peakExcessDb ? b : a));
  const about = event.stepSeconds > 60 ? 'about ' : '';
  return (
    <tr className="trends-event">
      <th scope="row">
        <Link href={`/trends?link=${linkId}&${around}`}>{event.label}</Link>
      </th>
      <td>
        <time dateTime={event.peakAt}>
          {about}
          {format.dateTime(event.peakAt)}
        </time>
      </td>
      <td className="number">
        {about}
        {formatDuration(toMs - fromMs)}
      </td>
      <td className="number">
        {formatDb(worst.peakExcessDb)} <span className="muted small">on {formatKhz(worst.frequencyHz)}</span>
      </td>
      <td>
        <div className="row">
          {event.blackoutMinutes > 0 && (
            <Badge tone="bad" icon="warning">
              No channel for {formatDuration(event.blackoutMinutes * MINUTE_MS)}
            </Badge>
          )}
          {lost.map(({ frequencyHz, lostMinutes }) => (
            <Badge key={frequencyHz}>
              {formatKhz(frequencyHz)} for {formatDuration(lostMinutes * MINUTE_MS)}
            </Badge>
          ))}
          {lost.length === 0 && <span className="muted">No channel lost</span>}
        </div>
      </td>
      <td>
        <Link href={`/replay?${around}`} aria-label={`Replay the ${event.label}`}>
          Replay
        </Link>
      </td>
    </tr>
  );
}
