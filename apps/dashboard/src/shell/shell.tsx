import { type ReactElement, useEffect, useRef } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { useCanWrite } from '../access/use-can-write.js';
import { AlertBanner } from '../alerts/alert-banner.js';
import { Empty } from '../design/states.js';
import { Page } from '../design/surfaces.js';
import { keepConnected } from '../server/socket.js';
import { PageBoundary } from './page-boundary.js';
import { PAGES } from './pages.js';
import { TopBar } from './top-bar.js';
import './shell.css';

function NotFound(): ReactElement {
  return (
    <Page title="No such page">
      <Empty title="Nothing is at this address.">
        Go to the <Link href="/">overview</Link>.
      </Empty>
    </Page>
  );
}

export function Shell(): ReactElement {
  const [path] = useLocation();
  const canWrite = useCanWrite();
  const pages = PAGES.filter((page) => canWrite || !page.forWriters);
  const main = useRef<HTMLElement>(null);
  useEffect(() => keepConnected(), []);
  useEffect(() => void scrollTo(0, 0), [path]);

  return (
    <>
      <button className="button skip-link" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <TopBar pages={pages} />
      <main ref={main} className="main stack" tabIndex={-1}>
        <AlertBanner />
        <PageBoundary key={path.split('/')[1]}>
          <Switch>
            {pages.map(({ path, Component }) => (
              <Route key={path} path={path}>
                <Component />
              </Route>
            ))}
            <Route component={NotFound} />
          </Switch>
        </PageBoundary>
      </main>
    </>
  );
}
