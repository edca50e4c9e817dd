import type { Link as SavedLink } from '#contract';
import { lazy, type ReactElement, Suspense } from 'react';
import { Link, useParams } from 'wouter';
import { Empty, Loaded, Loading } from '../design/states.js';
import { Badge, Page } from '../design/surfaces.js';
import { endsOf, modeName, powerName } from '../links/describe.js';
import { useLiveResult } from '../links/live-results.js';
import { useLinks } from '../links/use-links.js';
import { formatNumber } from '../preferences/quantities.js';
import { useFormat } from '../preferences/use-format.js';
import { LinkActions } from './link-actions.js';
import { LinkSummary } from './link-summary.js';
import './link.css';

// The summary shows at once, while the charts' script is on its way.
const LinkAnalysis = lazy(() => import('./link-analysis.js'));

function LinkView({ link }: { link: SavedLink }): ReactElement {
  const format = useFormat();
  const result = useLiveResult(link.id);
  const facts = [
    endsOf(link),
    link.longPath && 'long path',
    result && `${format.distance(result.distanceKm)} at ${formatNumber(result.bearingDeg, 1)}°`,
    `${powerName(link.powerW)} ${modeName(link.mode)}`,
  ];
  const description = (
    <span className="row">
      {facts.filter(Boolean).join(' · ')}
      {link.tags.map((tag) => (
        <Badge key={tag}>{tag}</Badge>
      ))}
    </span>
  );
  return (
    <Page title={link.name} description={description} actions={<LinkActions link={link} />}>
      <LinkSummary result={result} />
      {result && (
        <Suspense fallback={<Loading what="the charts" />}>
          <LinkAnalysis link={link} live={result} />
        </Suspense>
      )}
    </Page>
  );
}

export default function LinkPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return (
    <Loaded query={useLinks()} what="the link">
      {(links) => {
        const link = links.find((candidate) => candidate.id === id);
        if (link) return <LinkView key={id} link={link} />;
        return (
          <Page title="No such link">
            <Empty title="It may have been deleted.">
              The <Link href="/">overview</Link> lists every link.
            </Empty>
          </Page>
        );
      }}
    </Loaded>
  );
}
