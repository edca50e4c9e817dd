import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function DestinationsPage(): ReactElement {
  return <Page title="Destinations" />;
}
