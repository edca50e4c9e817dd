import { Chart } from 'chart.js';
import type { Palette } from '../design/palette.js';

export function applyChartDefaults(palette: Palette): void {
  const { defaults } = Chart;
  defaults.animation = false;
  defaults.maintainAspectRatio = false;
  defaults.locale = 'en';
  defaults.color = palette.muted;
  defaults.borderColor = palette.line;
  defaults.font.family = getComputedStyle(document.body).fontFamily;
  defaults.set('interaction', { mode: 'nearest', axis: 'x', intersect: false });
  defaults.set('elements.line', { borderWidth: 1.75, borderJoinStyle: 'round' });
  defaults.set('elements.point', { radius: 0, hoverRadius: 4 });
  defaults.set('scale', { grid: { tickColor: 'transparent', tickLength: 6 }, border: { display: false } });
  defaults.set('plugins.legend', { position: 'bottom', labels: { boxWidth: 14, boxHeight: 3, padding: 14 } });
  defaults.set('plugins.tooltip', {
    backgroundColor: palette.text,
    titleColor: palette.surface,
    bodyColor: palette.surface,
    footerColor: palette.surface,
    padding: 10,
    boxPadding: 4,
  });
}
