import type { ComponentChildren, VNode } from 'preact';
import type { ReportView, TableView } from '../../report/formats/html-view.js';
import type { CallToSign } from '../../report/report.js';
import { Paragraphs } from './answer.js';
import { Card } from './card.js';
import { Chart } from './chart.js';
import { ToSign } from './copy.js';
import { Movement } from './movement.js';
import { Source } from './source.js';
import { Table } from './table.js';

interface Props {
  view: ReportView;
  filter?: string;
  /** Besides the view's own. */
  calls?: readonly CallToSign[];
  /** Next steps that the page itself can take. */
  actions?: readonly VNode[];
  beforeCharts?: ComponentChildren;
  beforeTables?: ComponentChildren;
  afterTables?: ComponentChildren;
}

/** All that follows the answer. What to sign is right after the list that it sets, and long tables wait until after the next step. */
export function Findings({
  view,
  filter,
  calls = [],
  actions = [],
  beforeCharts,
  beforeTables,
  afterTables,
}: Props): VNode {
  const { movement, charts, tables, mainTable, toSign, nextSteps, source, details, token } = view;
  const draw = (table: TableView): VNode => (
    <Table key={table.name} table={table} token={token} filter={filter} />
  );
  const usual = tables.filter(({ shown }) => shown !== null);
  const afterList = usual.findIndex(({ name }) => name === mainTable) + 1;
  const signing = [...toSign, ...calls].map((call) => <ToSign call={call} />);
  return (
    <>
      {afterList === 0 && signing}
      {movement && movement.entered.length + movement.left.length > 0 && (
        <Card title="Who enters and leaves">
          <Movement {...movement} />
        </Card>
      )}
      {beforeCharts}
      {charts.map((chart) => (
        <Chart chart={chart} />
      ))}
      {beforeTables}
      {usual.slice(0, afterList).map(draw)}
      {afterList > 0 && signing}
      {usual.slice(afterList).map(draw)}
      {afterTables}
      {nextSteps.length + actions.length > 0 && (
        <Card title="Next step">
          {nextSteps.map(({ text, command }) => (
            <div class="excerpt">
              <Paragraphs lines={[command ? `${text}:` : text]} />
              {command && <pre>{command}</pre>}
            </div>
          ))}
          {actions.length > 0 && <p class="actions">{actions}</p>}
        </Card>
      )}
      {tables.filter(({ shown }) => shown === null).map(draw)}
      <Source source={source} />
      {details.length > 0 && (
        <details class="method">
          <summary>Method and assumptions</summary>
          <Paragraphs lines={details} />
        </details>
      )}
    </>
  );
}

export const Footer = ({ footnotes }: { footnotes: readonly string[] }): VNode => (
  <footer>
    {footnotes.map((note) => (
      <p>{note}</p>
    ))}
    <p>Made by phragmen-companion. Point at an amount in a table to see every digit.</p>
  </footer>
);
