import type { Alert, LinkHistory } from '#contract';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { type Palette, translucent } from '../design/palette.js';
import type { Range } from './range.js';
import { noInputRanges } from './series.js';

/** Something that happened over a stretch of the time axis, or at one instant of it. */
export interface Mark extends Range {
  kind: 'alert' | 'no-input' | 'edit';
  text: string;
}

export function marksOf(history: LinkHistory, alerts: readonly Alert[]): Mark[] {
  return [
    ...noInputRanges(history).map<Mark>((range) => ({
      ...range,
      kind: 'no-input',
      text: 'No X-ray data: the quiet day is shown',
    })),
    ...alerts.map<Mark>((alert) => ({
      fromMs: Date.parse(alert.startedAt),
      toMs: Date.parse(alert.endedAt ?? history.to),
      kind: 'alert',
      text: `Alert (${alert.severity}): ${alert.ruleName}`,
    })),
    ...history.edits.map<Mark>(({ at, summary }) => ({
      fromMs: Date.parse(at),
      toMs: Date.parse(at),
      kind: 'edit',
      text: `Edited: ${summary}`,
    })),
  ];
}

export function notesDuring(marks: readonly Mark[], fromMs: number, stepMs: number): string[] {
  const during = marks.filter((mark) => mark.fromMs < fromMs + stepMs && mark.toMs > fromMs);
  return [...new Set(during.map((mark) => mark.text))];
}

export function annotationOf({ kind, fromMs, toMs }: Mark, palette: Palette): AnnotationOptions {
  if (kind === 'edit') {
    return {
      type: 'line',
      scaleID: 'x',
      value: fromMs,
      adjustScaleRange: false,
      borderColor: palette.text,
      borderWidth: 1,
      borderDash: [4, 3],
      label: {
        display: true,
        content: 'Edited',
        position: 'end',
        padding: 3,
        font: { size: 11, weight: 'normal' },
        color: palette.surface,
        backgroundColor: palette.text,
      },
    };
  }
  const isAlert = kind === 'alert';
  return {
    type: 'box',
    xMin: fromMs,
    xMax: toMs,
    // With no such scale, the box spans every panel.
    yScaleID: 'none',
    adjustScaleRange: false,
    drawTime: 'beforeDatasetsDraw',
    backgroundColor: translucent(isAlert ? palette.bad : palette.muted, 0.13),
    // The outline tells an alert from missing input without colour, and keeps a short one visible in a long range.
    borderWidth: isAlert ? 1 : 0,
    borderColor: translucent(palette.bad, 0.5),
  };
}
