export interface Trace {
  name: string;
  points: (readonly [x: number, y: number])[];
  /** Measurements are dots and models are lines. */
  style: 'dots' | 'line' | 'dashed';
}

export interface Panel {
  title: string;
  traces: Trace[];
}

/** The ticks set the axis's ends too. */
export interface Axis {
  label: string;
  ticks: number[];
}

const COLOURS = ['#111827', '#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const MARGIN = { left: 52, top: 52, right: 14, bottom: 44 };
const GAP = 34;
const FRAME_WIDTH = 720;

/** Panels that share their axes and their legend, three to a row, as an SVG document. */
export function plot(panels: Panel[], x: Axis, y: Axis): string {
  const columns = Math.min(panels.length, 3);
  const rows = Math.ceil(panels.length / columns);
  const width = (FRAME_WIDTH - (columns - 1) * GAP) / columns;
  const height = columns === 1 ? 320 : 150;
  const fullWidth = MARGIN.left + FRAME_WIDTH + MARGIN.right;
  const fullHeight = MARGIN.top + rows * (height + GAP + 10) - GAP - 10 + MARGIN.bottom;

  const drawn = panels.map((panel, index) => {
    const left = MARGIN.left + (index % columns) * (width + GAP);
    const top = MARGIN.top + Math.floor(index / columns) * (height + GAP + 10);
    return `<g transform="translate(${left} ${top})">${drawPanel(panel, x, y, width, height)}</g>`;
  });
  const legend = panels[0].traces.map((trace, index) => {
    const sample = drawTrace(
      trace.style,
      trace.style === 'dots'
        ? [[12, 0]]
        : [
            [0, 0],
            [24, 0],
          ],
      COLOURS[index],
    );
    return `<g transform="translate(${MARGIN.left + 170 * index} 18)">${sample}${text(30, 4, 'start', trace.name)}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${fullWidth} ${fullHeight}" font-family="sans-serif" font-size="12">`,
    `<rect width="${fullWidth}" height="${fullHeight}" fill="#fff"/>`,
    ...legend,
    ...drawn,
    text(MARGIN.left + FRAME_WIDTH / 2, fullHeight - 8, 'middle', x.label),
    `<g transform="translate(14 ${fullHeight / 2}) rotate(-90)">${text(0, 0, 'middle', y.label)}</g>`,
    '</svg>\n',
  ].join('\n');
}

function drawPanel({ title, traces }: Panel, x: Axis, y: Axis, width: number, height: number): string {
  const share = ({ ticks }: Axis, value: number): number => (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
  const toX = (value: number): number => Number((width * share(x, value)).toFixed(1));
  const toY = (value: number): number => Number((height * (1 - share(y, value))).toFixed(1));
  const grid = [
    ...x.ticks.map((tick) => `M${toX(tick)} 0V${height}`),
    ...y.ticks.map((tick) => `M0 ${toY(tick)}H${toX(x.ticks[x.ticks.length - 1])}`),
  ];
  const lines = traces.map(({ style, points }, index) =>
    drawTrace(
      style,
      points.map(([px, py]) => [toX(px), toY(py)]),
      COLOURS[index],
    ),
  );
  return [
    text(0, -6, 'start', title),
    `<path d="${grid.join('')}" stroke="#e5e7eb"/>`,
    ...x.ticks.map((tick) => text(toX(tick), height + 15, 'middle', String(tick))),
    ...y.ticks.map((tick) => text(-6, toY(tick) + 4, 'end', String(tick))),
    // An inner svg element clips what lies outside the axes.
    `<svg width="${width}" height="${height}">${lines.join('')}</svg>`,
  ].join('');
}

function drawTrace(style: Trace['style'], points: Trace['points'], colour: string): string {
  const path = style === 'dots' ? points.map(([x, y]) => `M${x} ${y}h0`).join('') : `M${points.join(' ')}`;
  const look = style === 'dots' ? 'stroke-width="4.5" stroke-linecap="round"' : 'stroke-width="1.8"';
  return `<path d="${path}" fill="none" stroke="${colour}" ${look}${style === 'dashed' ? ' stroke-dasharray="5 3"' : ''}/>`;
}

function text(x: number, y: number, anchor: string, content: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
}
