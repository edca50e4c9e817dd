import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function AlertsPage(): ReactElement {
  return <Page title="Alerts" />;
}
