import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function MapPage(): ReactElement {
  return <Page title="Map" />;
}
