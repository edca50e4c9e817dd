import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function TrendsPage(): ReactElement {
  return <Page title="Trends" />;
}
