// A report's tables, with their titles and the names of their accounts.
import { grouped } from '../../messages/words.js';
import { unitOf } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { Table } from '../report.js';
import { cellText, headingText, labelled, printable, withNames, type Cells } from './cells.js';
import type { Labels } from './labels.js';
import { layOutTable, type TableLines, type TextColumn } from './text-layout.js';
import { widthOf, wrappedSentence } from './text-wrap.js';

export const BOLD = '1';
export const DIM = '2';
export const INDENT = '  ';

export interface Screen {
  token: Token | null;
  labels: Labels;
  width: number;
  paint: (style: string | undefined, text: string) => string;
}

export function renderTable(table: Table, limit: number, screen: Screen): string[] {
  const { token, width, paint } = screen;
  const allRows = table.rows();
  if (allRows.length === 0) return [];
  const unit = unitOf(token);
  const { header, body, leftOut } = layOutWithNames(
    { columns: labelled(table), rows: allRows.slice(0, limit) },
    screen,
  );
  const styled = (style: string, text: string, marker?: string): string =>
    paint(style, wrappedSentence(printable(text), width, unit, marker));

  let title = styled(BOLD, table.title);
  if (allRows.length > limit) {
    const count = `(${limit} of ${grouped(allRows.length)}; --all for more)`;
    title += (widthOf(`${printable(table.title)} ${count}`) <= width ? ' ' : '\n') + styled(DIM, count);
  }
  const missing = leftOut.map(([heading]) => heading).join(', ');
  const footer = missing
    ? [styled(DIM, `No room for: ${missing}. See --csv --table ${table.name}.`, INDENT)]
    : [];
  return [title, ...header.map((line) => paint(DIM, line)), ...body, ...footer];
}

/** Names stand beside their addresses or, where that would cost a column, beneath them. */
function layOutWithNames(grid: Cells, { token, labels, width }: Screen): TableLines {
  const columnsOf = ({ columns, rows }: Cells): TextColumn[] =>
    columns.map((column, at) => ({
      column,
      heading: printable(headingText(column, token)),
      cells: rows.map((row) => printable(cellText(row[at], column[1], token))),
    }));
  const beside = layOutTable(columnsOf(withNames(grid.columns, grid.rows, labels)), width, unitOf(token));
  if (beside.leftOut.length === 0 || labels.isEmpty) return beside;
  const stacked = columnsOf(grid).map((each) =>
    each.column[1] === 'account'
      ? { ...each, beneath: each.cells.map((id) => printable(labels.of(id) ?? '')) }
      : each,
  );
  return layOutTable(stacked, width, unitOf(token));
}
