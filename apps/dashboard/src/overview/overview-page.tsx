import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function OverviewPage(): ReactElement {
  return <Page title="Overview" />;
}
