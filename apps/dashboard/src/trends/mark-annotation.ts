import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { type Palette, translucent } from '../design/palette.js';
import type { Mark } from './marks.js';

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
