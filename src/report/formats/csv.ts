import { stringify } from 'csv-stringify/sync';
import { counted } from '../../messages/words.js';
import { exactAmount } from '../../model/amount.js';
import type { Cell, Column, Report } from '../report.js';
import {
  accountColumns,
  headingBeside,
  headingText,
  printable,
  tableNamed,
  withNames,
  type Grid,
} from './cells.js';
import type { Labels } from './labels.js';
import { caveatsOf } from './notes.js';

/** What a spreadsheet would run as a formula, in the full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Excel allows a cell 32,767 characters, and a caveat has a few hundred. */
const MAX_CAVEATS = 50;

/** Amounts are in tokens, with every digit. Caveats, if there are any, are in a last column. */
export function renderCsv(report: Report, labels: Labels, name = report.mainTable): string {
  const { token } = report.provenance;
  const table = tableNamed(report, name);
  const { columns, rows } = withIdentities(
    withNames(table.columns, table.rows(), labels, (id) => labels.ownName(id)),
    labels,
  );
  const write = (cell: Cell): string => {
    if (typeof cell === 'string') return FORMULA.test(cell) ? `'${printable(cell)}` : printable(cell);
    return typeof cell === 'bigint' ? exactAmount(cell, token) : `${cell ?? ''}`;
  };
  const grid = withCaveats(
    [columns.map((column) => headingText(column, token)), ...rows],
    caveatsOf(report),
    labels,
  );
  // Where a spreadsheet splits at semicolons, quotes keep a name in one cell.
  return stringify(
    grid.map((row) => row.map(write)),
    { quoted_match: /;/ },
  );
}

/** They come last, so that no other column moves on a day when the People chain is down. */
function withIdentities({ columns, rows }: Grid, labels: Labels): Grid {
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
