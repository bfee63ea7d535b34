import { stringify } from 'csv-stringify/sync';
import { isCaveat } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { exactAmount } from '../../model/amount.js';
import type { Cell, Column, Grid, Report } from '../report.js';
import {
  accountColumns,
  headingBeside,
  headingText,
  printable,
  tableNamed,
  withNames,
  type Cells,
} from './cells.js';
import type { Labels } from './labels.js';

/** What a spreadsheet would run as a formula, in the full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Excel allows a cell 32,767 characters, and a caveat has a few hundred. */
const MAX_CAVEATS = 50;

/** Amounts are in tokens, with every digit. Caveats, if there are any, are in a last column. */
export function renderCsv(report: Report, labels: Labels, name = report.mainTable): string {
  const { token } = report;
  const table = tableNamed(report, name);
  const released = table.csv ?? table;
  const { columns, rows } = withExtra(
    withIdentities(
      withNames(released.columns, released.rows(), labels, (id) => labels.ownName(id)),
      labels,
    ),
    table.csvExtra,
  );
  const write = (cell: Cell): string => {
    if (typeof cell === 'string') return FORMULA.test(cell) ? `'${printable(cell)}` : printable(cell);
    return typeof cell === 'bigint' ? exactAmount(cell, token) : `${cell ?? ''}`;
  };
  const grid = withCaveats(
    [columns.map((column) => headingText(column, token)), ...rows],
    report.caveats.filter(isCaveat).map(({ message }) => message),
    labels,
  );
  // Where a spreadsheet splits at semicolons, quotes keep a name in one cell.
  return stringify(
    grid.map((row) => row.map(write)),
    { quoted_match: /;/ },
  );
}

function withExtra({ columns, rows }: Cells, extra: Grid | undefined): Cells {
  const more = extra?.rows() ?? [];
  return {
    columns: [...columns, ...(extra?.columns ?? [])],
    rows: rows.map((row, at) => [...row, ...(more[at] ?? [])]),
  };
}

/** They follow the table's own, so that none of those moves on a day when the People chain is down. */
function withIdentities({ columns, rows }: Cells, labels: Labels): Cells {
  if (!labels.hasIdentities) return { columns, rows };
  const accounts = accountColumns(columns);
  const cellsFor = (id: Cell): Cell[] => {
    const identity = typeof id === 'string' && !labels.ownName(id) ? labels.identityOf(id) : undefined;
    return identity?.name ? [identity.name, identity.verified ? 'yes' : 'no'] : [null, null];
  };
  const headings = accounts.flatMap((at) =>
    ['identity', 'verified'].map((what) => headingBeside(columns, at, what)),
  );
  return {
    columns: [...columns, ...headings.map((heading): Column => [heading, 'text'])],
    rows: rows.map((row) => [...row, ...accounts.flatMap((at) => cellsFor(row[at]))]),
  };
}

/** The first row holds them, so that the file is still one table and cannot be passed on without them. */
function withCaveats(grid: Cell[][], caveats: string[], labels: Labels): Cell[][] {
  if (caveats.length === 0) return grid;
  const [header, first = header.map(() => null), ...rest] = grid;
  const leftOut = caveats.length - MAX_CAVEATS;
  const count = leftOut > 0 ? ` And ${counted(leftOut, 'more caveat')}; --json lists every one.` : '';
  return [
    [...header, 'caveats'],
    [...first, labels.within(caveats.slice(0, MAX_CAVEATS).join(' ')) + count],
    ...rest.map((row) => [...row, null]),
  ];
}
