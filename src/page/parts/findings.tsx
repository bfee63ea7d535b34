import type { ComponentChildren, VNode } from 'preact';
import type { ReportView } from '../../report/formats/html-view.js';
import { Paragraphs } from './answer.js';
import { Card } from './card.js';
import { Chart } from './chart.js';
import { ToSign } from './copy.js';
import { Movement } from './movement.js';
import { Table } from './table.js';

interface Props {
  view: ReportView;
  filter?: string;
  beforeTables?: ComponentChildren;
  afterTables?: ComponentChildren;
}

/** All that follows the answer. */
export function Findings({ view, filter, beforeTables, afterTables }: Props): VNode {
  const { movement, charts, tables, toSign, nextSteps, details, token } = view;
  return (
    <>
      {movement && movement.entered.length + movement.left.length > 0 && (
        <Card title="Who enters and leaves">
          <Movement {...movement} />
        </Card>
      )}
      {charts.map((chart) => (
        <Chart chart={chart} />
      ))}
      {beforeTables}
      {tables.map((table) => (
        <Table key={table.name} table={table} token={token} filter={filter} />
      ))}
      {afterTables}
      {toSign.map((call) => (
        <ToSign call={call} />
      ))}
      {nextSteps.length > 0 && (
        <Card title="Next">
          {nextSteps.map(({ text, command }) => (
            <div class="excerpt">
              <Paragraphs lines={[command ? `${text}:` : text]} />
              {command && <pre>{command}</pre>}
            </div>
          ))}
        </Card>
      )}
      {details.length > 0 && (
        <details class="card">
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
