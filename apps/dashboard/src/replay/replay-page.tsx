import type { ReactElement } from 'react';
import { Page } from '../design/surfaces.js';

export default function ReplayPage(): ReactElement {
  return <Page title="Replay" />;
}
