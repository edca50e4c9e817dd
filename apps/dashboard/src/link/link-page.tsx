import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function LinkPage(): ReactElement {
  return <Page title="Link" />;
}
