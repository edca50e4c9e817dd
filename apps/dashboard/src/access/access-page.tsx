import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function AccessPage(): ReactElement {
  return <Page title="Access" />;
}
