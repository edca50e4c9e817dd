import type { ChartConfiguration, Point } from 'chart.js';
import { type ReactElement, useMemo } from 'react';
import { Chart } from '../charts/chart.js';
import { decadeAxis } from '../charts/decade-axis.js';
import { usePalette } from '../design/palette.js';

interface HeightChartProps {
  quantity: string;
  scale: 'linear' | 'logarithmic';
  /** The left end of the axis, where the values run down to nothing. */
  least?: number;
  heightsKm: readonly number[];
  now: readonly number[];
  quiet?: readonly number[];
}

export function HeightChart({ quantity, scale, least, heightsKm, now, quiet }: HeightChartProps): ReactElement {
  const palette = usePalette();
  const config = useMemo((): ChartConfiguration<'line', Point[]> => {
    const points = (values: readonly number[]): Point[] => values.map((x, index) => ({ x, y: heightsKm[index] }));
    const datasets = [
      { label: 'Now', data: points(now), borderColor: palette.accent, backgroundColor: palette.accent },
      ...(quiet ? [{ label: 'Quiet day', data: points(quiet), borderColor: palette.muted, borderDash: [5, 4] }] : []),
    ];
    const title = { display: true, text: quantity };
    return {
      type: 'line',
      data: { datasets },
      options: {
        indexAxis: 'y',
        interaction: { mode: 'index', axis: 'y', intersect: false },
        scales: {
          x:
            scale === 'linear'
              ? { type: scale, min: least, title, ticks: { maxRotation: 0, maxTicksLimit: 5 } }
              : decadeAxis(quantity, least),
          y: {
            type: 'linear',
            min: heightsKm[0],
            max: heightsKm.at(-1),
            title: { display: true, text: 'Height (km)' },
          },
        },
        plugins: {
          legend: { display: false },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => `${item.parsed.y} km`,
              label: ({ dataset, parsed }) => `${dataset.label}: ${parsed.x!.toPrecision(3)}`,
            },
          },
        },
      },
    };
  }, [quantity, scale, least, heightsKm, now, quiet, palette]);
  return <Chart label={`${quantity} against height`} config={config} heightPx={250} />;
}
