import type { Span } from '#contract';
import { HOUR_MS, MINUTE_MS } from '#physics';
import type { StoredMinute } from '../record/minute.js';
import { summariseBy, summaryOf, type Summary } from '../record/summary.js';
import type { HourRun } from '../storage/hour-store.js';

/** Summarises one link's minutes as they are computed, oldest first, which saves reading them back. */
export class HourTally {
  private readonly hours: Summary[] = [];
  private readonly linkRevisions = new Set<number>();
  private minutes = 0;

  /** The span holds whole hours. */
  constructor(
    private readonly linkKey: number,
    private readonly span: Span,
  ) {}

  add(linkRevision: number, minute: StoredMinute): void {
    if (minute.atMs < this.span.fromMs || minute.atMs >= this.span.untilMs) return;
    this.hours.push(...summariseBy(HOUR_MS, this.hours.splice(-1), [summaryOf(minute)]));
    this.linkRevisions.add(linkRevision);
    this.minutes++;
  }

  /** Undefined unless it has had every minute of the span, all of one version of the link. */
  whole(): HourRun | undefined {
    const isWhole = this.minutes * MINUTE_MS === this.span.untilMs - this.span.fromMs && this.linkRevisions.size === 1;
    return isWhole ? { linkKey: this.linkKey, linkRevision: [...this.linkRevisions][0], hours: this.hours } : undefined;
  }
}
