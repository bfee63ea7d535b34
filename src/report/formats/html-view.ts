// A report as a page shows it: plain data, which can be put in the page or sent from a worker.
import type { Token } from '../../model/snapshot.js';
import type { Cell, Chart, ColumnKind, Command, Report, Table, Tone } from '../report.js';
import { cellText, headingText, labelled, printable } from './cells.js';
import { ADDRESS, NAMES_KEY, type Labels } from './labels.js';

/** More than any chain has candidates. It keeps the page small when a table has a row for each nominator. */
const MAX_ROWS = 2_500;
const MAX_CELLS = 20_000;

/** `planck` or `value` is what it is sorted by. */
export type ViewCell = { text: string; planck?: string; value?: number; tone?: Tone } | null;

export interface TableView {
  name: string;
  title: string;
  caption?: string;
  /** A phone leaves out the minor ones. */
  columns: { heading: string; kind: ColumnKind; isMinor: boolean }[];
  rows: ViewCell[][];
  /** More than `rows` holds, if that was cut. */
  total: number;
  /** How many rows a terminal shows. `null` for a table that it shows only on request. */
  shown: number | null;
}

type AsInReport =
  | 'title'
  | 'headline'
  | 'tone'
  | 'subhead'
  | 'eras'
  | 'facts'
  | 'movement'
  | 'toSign'
  | 'source'
  | 'mainTable';

export interface ReportView extends Pick<Report, AsInReport | 'token'> {
  warnings: string[];
  charts: Chart[];
  tables: TableView[];
  nextSteps: { text: string; command?: string }[];
  details: string[];
  /** Of each account that it mentions and that has one. */
  names: [id: string, name: string][];
  footnotes: string[];
}

/** Without `commandLine`, next steps that are commands are left out. */
export function viewOf(
  report: Report,
  labels: Labels,
  commandLine?: (command: Command) => string,
): ReportView {
  const { title, headline, tone, subhead, eras, facts, movement, toSign, source, token, mainTable } = report;
  const remarks = report.caveats.filter(({ level }) => level === 'remark').map(({ message }) => message);
  const words = allPrintable({
    ...{ title, headline, tone, subhead, eras, facts, movement, toSign, source, mainTable },
    warnings: report.warnings.map(({ text }) => text),
    charts: report.charts?.() ?? [],
    nextSteps: report.nextSteps.flatMap(({ text, command }) =>
      !command ? { text } : commandLine ? { text, command: commandLine(command) } : [],
    ),
    details: [...report.details.map(({ text }) => text), ...remarks],
  });
  const tables = report.tables
    .filter(
      ({ name, shown }) => (name === mainTable || shown !== 'named') && !(movement && name === 'changes'),
    )
    .map((table) => tableViewOf(table, token))
    .filter(({ total }) => total > 0);
  const ids = new Set([
    ...(JSON.stringify(words).match(ADDRESS) ?? []),
    ...tables.flatMap(accountsIn),
    ...(movement ? [...movement.entered, ...movement.left] : []),
    ...words.charts.flatMap((chart) => (chart.kind === 'bars' ? chart.rows.map(({ label }) => label) : [])),
  ]);
  return {
    ...words,
    tables,
    token,
    names: namesOf(ids, labels),
    footnotes: [
      ...(source.synthetic ? ['The stakers are synthetic: this is a sample, not a real network.'] : []),
      ...(labels.hasIdentities ? [NAMES_KEY] : []),
    ],
  };
}

export const allPrintable = <Data>(data: Data): Data =>
  JSON.parse(JSON.stringify(data), (_, value: unknown) =>
    typeof value === 'string' ? printable(value) : value,
  ) as Data;

export const namesOf = (ids: Iterable<string>, labels: Labels): ReportView['names'] =>
  [...ids].flatMap((id): ReportView['names'] => {
    const name = labels.of(id);
    return name ? [[id, printable(name)]] : [];
  });

export function tableViewOf(table: Table, token: Token | null): TableView {
  const { name, title, shown } = table;
  const [columns, rows] = [labelled(table), table.rows()];
  return {
    name,
    title: printable(title),
    columns: columns.map((column) => ({
      heading: printable(headingText(column, token)),
      kind: column[1],
      isMinor: column[2] === 'minor',
    })),
    rows: rows.slice(0, Math.min(MAX_ROWS, MAX_CELLS / columns.length)).map((row, place) =>
      row.map((cell, at) => {
        const [view, tone] = [
          cellViewOf(cell, columns[at][1], token),
          table.toneAt?.(place, table.columns[at][0]),
        ];
        return view && tone ? { ...view, tone } : view;
      }),
    ),
    total: rows.length,
    shown: typeof shown === 'number' ? Math.min(shown, MAX_ROWS) : null,
  };
}

export function cellViewOf(cell: Cell, kind: ColumnKind, token: Token | null): ViewCell {
  if (cell === null) return null;
  const text = printable(cellText(cell, kind, token));
  if (typeof cell === 'string') return { text };
  return typeof cell === 'bigint' ? { text, planck: `${cell}` } : { text, value: cell };
}

const accountsIn = ({ columns, rows }: TableView): string[] =>
  rows.flatMap((row) => row.flatMap((cell, at) => (cell && columns[at].kind === 'account' ? cell.text : [])));
