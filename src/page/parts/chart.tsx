// Charts are text and SVG, so they need no script to be drawn, and can be read aloud, searched and printed.
import type { VNode } from 'preact';
import { compact } from '../../report/parts/charts.js';
import type { BarChart, Chart as ChartData, LineChart } from '../../report/report.js';
import { Account } from './account.js';
import { Card } from './card.js';

/** In percent of the width, so that the smallest bar can still be seen. */
const LEAST_BAR = 0.6;

export const Chart = ({ chart }: { chart: ChartData }): VNode => (
  <Card title={chart.title} caption={chart.caption}>
    {chart.legend.length > 0 && (
      <ul class="legend">
        {chart.legend.map(({ label, role }) => (
          <li class={role}>{label}</li>
        ))}
      </ul>
    )}
    {chart.kind === 'bars' ? <Bars chart={chart} /> : <Lines chart={chart} />}
  </Card>
);

function Bars({ chart: { rows, legend, isOfAccounts } }: { chart: BarChart }): VNode {
  const isPaired = legend.length > 0 && !isOfAccounts;
  const sizes = rows.flatMap(({ bars }) => bars.map(({ size }) => size));
  const [low, high] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  const inPercent = (size: number): number => (100 * size) / (high - low || 1);
  const zero = inPercent(-low);
  return (
    <ul class={isOfAccounts ? 'bars of-accounts' : isPaired ? 'bars paired' : 'bars'}>
      {rows.map(({ label, bars }) => (
        <li>
          <span class="label">{isOfAccounts ? <Account id={label} /> : label}</span>
          {bars.map(({ size, text, role }) => {
            const width = size === 0 ? 0 : Math.max(LEAST_BAR, inPercent(Math.abs(size)));
            return (
              <>
                <svg aria-hidden="true">
                  <rect
                    class={role}
                    x={`${size < 0 ? zero - width : zero}%`}
                    width={`${width}%`}
                    y="15%"
                    height="70%"
                    rx="2"
                  />
                  {low < 0 && <line x1={`${zero}%`} x2={`${zero}%`} y1="-11%" y2="111%" />}
                </svg>
                <span class="value">
                  {isPaired && (
                    <span class="unseen">{legend.find((each) => each.role === role)?.label}: </span>
                  )}
                  {text}
                </span>
              </>
            );
          })}
        </li>
      ))}
    </ul>
  );
}

function Lines({ chart: { series, labels, legend, title } }: { chart: LineChart }): VNode {
  const high = Math.max(...series.flat().map((value) => value ?? 0)) || 1;
  const pointsOf = (values: (number | null)[]): string =>
    values
      .flatMap((value, at) =>
        value === null ? [] : `${(100 * at) / (labels.length - 1)},${100 - (100 * value) / high}`,
      )
      .join(' ');
  return (
    <div class="lines">
      <p class="up">
        {[1, 0.5, 0].map((part) => (
          <span>{compact(part * high)}</span>
        ))}
      </p>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title}. The table below has the figures.`}
      >
        <path d="M0 0H100M0 50H100M0 100H100" />
        {series.map((values, at) => (
          <polyline class={legend[at].role} points={pointsOf(values)} />
        ))}
      </svg>
      <p class="across">
        <span>{labels[0]}</span>
        <span>{labels.at(-1)}</span>
      </p>
    </div>
  );
}
