import type { LinkHistory } from '#contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { useRead } from '../server/queries.js';
import { type Period, periodQuery } from './range.js';

export function useHistory(linkId: string, period: Period): UseQueryResult<LinkHistory> {
  return useRead('history', `links/${linkId}/history`, { query: periodQuery(period), keepPrevious: true });
}
