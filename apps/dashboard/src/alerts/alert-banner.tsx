import type { ReactNode } from 'react';

/** Stands above every page. */
export function AlertBanner(): ReactNode {
  return null;
}
