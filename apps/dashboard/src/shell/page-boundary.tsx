import { Component, type ReactNode, Suspense } from 'react';
import { Button } from '../design/button.js';
import { Empty, Loading } from '../design/states.js';
import { Page } from '../design/surfaces.js';
import { socket } from '../server/socket.js';

const reload = (): void => location.reload();

/** Catches a page that fails to load or to draw. A browser never retries a script that failed, so it takes a reload. */
export class PageBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidCatch(): void {
    if (!socket.connected) socket.once('connect', reload);
  }

  override componentWillUnmount(): void {
    socket.off('connect', reload);
  }

  override render(): ReactNode {
    if (!this.state.error) return <Suspense fallback={<Loading what="the page" />}>{this.props.children}</Suspense>;
    return (
      <Page title="This page could not be shown">
        <Empty title={this.state.error.message} action={<Button onClick={reload}>Reload</Button>}>
          The server may be restarting, or may have been updated. Reload to try again.
        </Empty>
      </Page>
    );
  }
}
