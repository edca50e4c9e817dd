import type { Link } from '#contract';
import { lazy, type ReactElement, Suspense } from 'react';
import { InputTiles } from '../conditions/input-tiles.js';
import { VerdictPanel } from '../conditions/verdict-panel.js';
import { useVerdict } from '../conditions/use-verdict.js';
import { Loaded } from '../design/states.js';
import { useDocumentTitle } from '../design/surfaces.js';
import { FirstRun } from '../links/first-run.js';
import { useLiveRows } from '../links/live-results.js';
import { useLinks } from '../links/use-links.js';
import { ActiveAlerts } from './active-alerts.js';
import { LinksCard } from './links-card.js';
import './overview.css';

const OverviewMap = lazy(() => import('./overview-map.js'));

function Overview({ links }: { links: Link[] }): ReactElement {
  const rows = useLiveRows(links);
  const verdict = useVerdict(rows);
  return (
    <div className="stack">
      <h1 className="visually-hidden">Overview</h1>
      <div className="overview-head">
        <VerdictPanel verdict={verdict}>
          <ActiveAlerts />
        </VerdictPanel>
        <InputTiles />
        <div className="overview-map">
          <Suspense>
            <OverviewMap rows={rows} />
          </Suspense>
        </div>
      </div>
      <LinksCard links={links} />
    </div>
  );
}

export default function OverviewPage(): ReactElement {
  useDocumentTitle('Overview');
  return (
    <Loaded query={useLinks()} what="the links">
      {(links) =>
        links.length > 0 ? (
          <Overview links={links} />
        ) : (
          <div className="overview-first-run stack">
            <FirstRun />
            <InputTiles />
          </div>
        )
      }
    </Loaded>
  );
}
