// Runs in the report's page, where it is inlined, so it may import only types.
import type { Chart as ChartJs, ChartDataset } from 'chart.js';
import type { ChartSpec, Series } from '../chart-spec.js';

declare const Chart: typeof ChartJs;

/** With more points than this, gaps between bars and dots on lines only blur. */
const FEW_POINTS = 100;

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const precise = new Intl.NumberFormat('en', { maximumFractionDigits: 4 });

const colour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function datasetOf(
  { label, values, role }: Series,
  at: number,
  spec: ChartSpec,
): ChartDataset<'bar' | 'line'> {
  const isFew = spec.labels.length <= FEW_POINTS;
  const common = { label, data: values, backgroundColor: colour(role), borderColor: colour(role) };
  if (role === 'limit')
    return {
      ...common,
      type: 'line',
      stack: 'limit',
      backgroundColor: 'transparent',
      order: -1,
      borderDash: [6, 4],
      borderWidth: 2,
      pointRadius: 0,
    };
  // The second line is drawn thin, over a thick first, so that both show where they agree.
  if (spec.layout === 'lines')
    return {
      ...common,
      type: 'line',
      order: -at,
      borderWidth: at === 0 ? 5 : 1.5,
      pointRadius: isFew ? 3 - at : 0,
    };
  return { ...common, type: 'bar', categoryPercentage: 1, barPercentage: isFew ? 0.8 : 1 };
}

function draw(canvas: HTMLCanvasElement): void {
  const spec = JSON.parse(canvas.dataset.chart ?? '') as ChartSpec;
  const inRows = spec.layout === 'stacked-rows';
  const stacked = spec.layout !== 'lines';
  const across = {
    stacked,
    grid: { display: false },
    title: { display: spec.across !== '', text: spec.across },
    ticks: inRows ? { autoSkip: false } : { maxRotation: 0, maxTicksLimit: 12 },
  };
  const amounts = {
    stacked,
    beginAtZero: true,
    grid: { color: colour('line') },
    title: { display: true, text: spec.unit },
    ticks: { maxRotation: 0, callback: (value: string | number) => compact.format(Number(value)) },
  };
  Chart.defaults.color = colour('soft');
  Chart.getChart(canvas)?.destroy();
  new Chart<'bar' | 'line'>(canvas, {
    type: stacked ? 'bar' : 'line',
    data: { labels: spec.labels, datasets: spec.series.map((series, at) => datasetOf(series, at, spec)) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: inRows ? 'y' : 'x',
      interaction: { mode: 'index', intersect: false, axis: inRows ? 'y' : 'x' },
      scales: inRows ? { x: amounts, y: across } : { x: across, y: amounts },
      plugins: {
        legend: { labels: { boxWidth: 14 } },
        tooltip: {
          filter: ({ raw }) => typeof raw === 'number',
          callbacks: {
            title: (points) => (points.length > 0 ? spec.details[points[0].dataIndex] : ''),
            label: ({ dataset, raw }) => `${dataset.label}: ${precise.format(Number(raw))} ${spec.unit}`,
          },
        },
      },
    },
  });
}

const drawAll = (): void => document.querySelectorAll('canvas').forEach(draw);

drawAll();
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', drawAll);
