import {
  BarController,
  BarElement,
  CategoryScale,
  type ChartConfiguration,
  Chart as ChartJs,
  type ChartType,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import Annotation from 'chartjs-plugin-annotation';
import { type ReactElement, useEffect, useRef } from 'react';
import { usePalette } from '../design/palette.js';
import { applyChartDefaults } from './chart-defaults.js';

ChartJs.register(LineController, LineElement, PointElement, BarController, BarElement);
ChartJs.register(LinearScale, LogarithmicScale, CategoryScale, Filler, Legend, Tooltip, Annotation);

interface ChartProps<Type extends ChartType, Data> {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  /** Memoize it: each new object redraws the chart. Its type and inline plugins are read once. */
  config: ChartConfiguration<Type, Data>;
  heightPx?: number;
}

/** Keeps the dataset objects that Chart.js knows, by label, so a line hidden from the legend stays hidden. */
function updateInPlace(chart: ChartJs, { data, options = {} }: ChartConfiguration): void {
  const known = new Map(chart.data.datasets.map((dataset) => [dataset.label, dataset]));
  chart.data.labels = data.labels;
  chart.data.datasets = data.datasets.map((dataset) => {
    const kept = known.get(dataset.label) ?? {};
    known.delete(dataset.label);
    return Object.assign(kept, dataset);
  });
  chart.options = options;
  chart.update('none');
  // A canvas is opaque, so this is how a test sees that a chart left running does not grow.
  chart.canvas.dataset.points = String(chart.data.datasets.reduce((count, { data }) => count + data.length, 0));
}

export function Chart<Type extends ChartType, Data>(props: ChartProps<Type, Data>): ReactElement {
  const { label, heightPx = 280 } = props;
  const config = props.config as unknown as ChartConfiguration;
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<ChartJs>(null);
  const palette = usePalette();

  // Chart.js copies its defaults into a chart's scales, so a new theme takes a new chart.
  useEffect(() => {
    applyChartDefaults(palette);
    return () => {
      chart.current?.destroy();
      chart.current = null;
    };
  }, [palette]);

  useEffect(() => {
    chart.current ??= new ChartJs(canvas.current!, { ...config, data: { datasets: [] } });
    updateInPlace(chart.current, config);
  }, [config, palette]);

  return (
    <div style={{ position: 'relative', height: heightPx, minWidth: 0 }}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
