import { useMemo } from 'react';
import type { Row } from '../links/standing.js';
import { type Verdict, verdictOn } from './verdict.js';

/** Nothing until some link has a result. */
export function useVerdict(rows: readonly Row[]): Verdict | undefined {
  return useMemo(() => {
    const results = rows.flatMap(({ result }) => result ?? []);
    return results.length > 0 ? verdictOn(results) : undefined;
  }, [rows]);
}
