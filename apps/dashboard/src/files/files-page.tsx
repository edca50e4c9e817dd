import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function FilesPage(): ReactElement {
  return <Page title="Files" />;
}
