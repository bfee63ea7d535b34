import { stringify } from 'csv-stringify/sync';
import { exactAmount } from '../model/amount.js';
import { headingText, printable, tableNamed, withNames } from './cells.js';
import type { Labels } from './labels.js';
import type { Cell, Report } from './report.js';

/** What a spreadsheet would run as a formula, in the full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Amounts are in tokens, with every digit. */
export function renderCsv(report: Report, labels: Labels, name = report.mainTable): string {
  const { token } = report.provenance;
  const table = tableNamed(report, name);
  const { columns, rows } = withNames(table.columns, table.rows(), labels);
  const write = (cell: Cell): string => {
    if (typeof cell === 'string') return FORMULA.test(cell) ? `'${printable(cell)}` : printable(cell);
    return typeof cell === 'bigint' ? exactAmount(cell, token) : `${cell ?? ''}`;
  };
  // Where a spreadsheet splits at semicolons, quotes keep a name in one cell.
  return stringify(
    [columns.map((column) => write(headingText(column, token))), ...rows.map((row) => row.map(write))],
    { quoted_match: /;/ },
  );
}
