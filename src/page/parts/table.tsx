import type { ComponentChildren, VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { TableView, ViewCell } from '../../report/formats/html-view.js';
import { isNumeric, type ColumnKind, type Tone } from '../../report/report.js';
import { Account, NamingContext } from './account.js';
import { Card } from './card.js';
import { matcherFor } from './matching.js';

/** A table starts with as many rows as in a terminal, within these. */
const LEAST_AT_FIRST = 5;
const MOST_AT_FIRST = 12;

/** Up to this many are never cut, so that a nominator's list shows whole. */
const FEW_ROWS = 24;
const MORE_ROWS = 50;

/** With more, the table may have to be scrolled sideways, and the keyboard must be able to. */
const COLUMNS_THAT_FIT = 7;
const COLUMNS_ON_A_PHONE = 4;

interface Order {
  column: number;
  direction: 1 | -1;
}

interface Props {
  table: TableView;
  token: Token | null;
  /** Only the rows that match it are shown. */
  filter?: string;
  /** Comes before the rows. */
  children?: ComponentChildren;
}

export function Table({ table, token, filter = '', children }: Props): VNode | null {
  const { names } = useContext(NamingContext);
  const [order, setOrder] = useState<Order | null>(null);
  const atFirst = Math.max(LEAST_AT_FIRST, Math.min(table.shown ?? Infinity, MOST_AT_FIRST));
  const [limit, setLimit] = useState(atFirst);
  const [wantsTroubled, setWantsTroubled] = useState(false);
  const matching = rowsMatching(table, filter, names);
  if (matching.length === 0) return null;
  const troubled = matching.length > FEW_ROWS ? matching.filter(toneOf) : [];
  const chosen = wantsTroubled && troubled.length > 0 ? troubled : matching;
  const rows = order ? sorted(chosen, order, names) : chosen;
  const { columns, title } = table;
  const sortBy = (column: number): void =>
    setOrder({
      column,
      direction:
        order?.column === column
          ? order.direction === 1
            ? -1
            : 1
          : isNumeric(columns[column].kind)
            ? -1
            : 1,
    });

  return (
    <Card title={title} caption={table.caption}>
      {children}
      {troubled.length > 0 && (
        <label class="only">
          <input
            type="checkbox"
            checked={wantsTroubled}
            onChange={(event) => setWantsTroubled(event.currentTarget.checked)}
          />{' '}
          Only the {grouped(troubled.length)} in trouble
        </label>
      )}
      <div
        class="scroll"
        {...(columns.length > COLUMNS_THAT_FIT && { tabIndex: 0, role: 'region', 'aria-label': title })}
      >
        <table aria-label={title} data-name={table.name} class={isAligned(table) ? 'aligned' : undefined}>
          <thead>
            <tr>
              {columns.map((column, at) => (
                <th
                  scope="col"
                  class={classOf(column)}
                  aria-sort={
                    order?.column === at ? (order.direction === 1 ? 'ascending' : 'descending') : undefined
                  }
                >
                  <button type="button" onClick={() => sortBy(at)}>
                    {column.heading}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, rows.length > FEW_ROWS ? limit : FEW_ROWS).map((row) => (
              <tr class={toneOf(row)}>
                {row.map((cell, at) => (
                  <td
                    class={`${classOf(columns[at])}${cell?.tone ? ' cause' : ''}`}
                    data-label={columns[at].heading}
                    title={cell?.planck && describeAmount(BigInt(cell.planck), token)}
                  >
                    {cell &&
                      (isAccountIn(cell.text, columns[at].kind) ? <Account id={cell.text} /> : cell.text)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > FEW_ROWS && (
        <p class="more">
          <span>
            {grouped(Math.min(limit, rows.length))} of{' '}
            {grouped(rows.length < table.rows.length ? rows.length : table.total)} rows
          </span>
          {rows.length > limit + MORE_ROWS && (
            <button type="button" onClick={() => setLimit(limit + MORE_ROWS)}>
              Show {MORE_ROWS} more
            </button>
          )}
          <button key="all" type="button" onClick={() => setLimit(limit < rows.length ? Infinity : atFirst)}>
            {limit < rows.length ? `Show all ${grouped(rows.length)}` : 'Show fewer'}
          </button>
        </p>
      )}
      {table.total > table.rows.length && (
        <p class="soft">
          This page holds only the first {grouped(table.rows.length)}. A CSV from the command line has them
          all.
        </p>
      )}
    </Card>
  );
}

const classOf = ({ heading, kind, isMinor }: TableView['columns'][number]): string =>
  `${isNumeric(kind) ? 'number' : kind === 'account' ? 'who' : heading === 'notes' ? 'text notes' : 'text'}${isMinor ? ' minor' : ''}`;

/** On a phone, an account and its notes each take a line, and the other cells line up if they are few. */
function isAligned({ columns }: TableView): boolean {
  const accounts = columns.filter(({ kind }) => kind === 'account').length;
  const shown = columns.filter(({ heading, isMinor }) => !isMinor && heading !== 'notes').length;
  return accounts <= 1 && shown - accounts <= COLUMNS_ON_A_PHONE;
}

const toneOf = (row: ViewCell[]): Tone | undefined => row.find((cell) => cell?.tone)?.tone;

/** Such a column can also say why there is none, as in "nobody: it does not win". */
const isAccountIn = (text: string, kind: ColumnKind): boolean =>
  kind === 'account' && !text.startsWith('nobody: ');

export function rowsMatching(
  { rows }: TableView,
  filter: string,
  names: ReadonlyMap<string, string>,
): ViewCell[][] {
  if (filter.trim() === '') return rows;
  const matches = matcherFor(filter);
  return rows.filter((row) => row.some((cell) => cell && matches(cell.text, names.get(cell.text))));
}

/** Amounts compare as integers, since two can differ by less than a double shows. Empty cells come last. */
function sorted(
  rows: ViewCell[][],
  { column, direction }: Order,
  names: ReadonlyMap<string, string>,
): ViewCell[][] {
  const keyOf = ({ text, planck, value }: NonNullable<ViewCell>): bigint | number | string =>
    planck === undefined
      ? (value ?? (names.get(text)?.replace(/^[✓?] /, '') ?? text).toLowerCase())
      : BigInt(planck);
  return rows
    .map((row) => ({ row, key: row[column] && keyOf(row[column]) }))
    .sort(({ key: a }, { key: b }) =>
      a === null || b === null
        ? Number(a === null) - Number(b === null)
        : direction * (Number(a > b) - Number(a < b)),
    )
    .map(({ row }) => row);
}
