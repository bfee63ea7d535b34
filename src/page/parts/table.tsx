import type { ComponentChildren, VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { TableView, ViewCell } from '../../report/formats/html-view.js';
import { isNumeric, type ColumnKind } from '../../report/report.js';
import { Account, NamingContext } from './account.js';
import { Card } from './card.js';
import { matcherFor } from './matching.js';

const ROWS_AT_FIRST = 12;

/** Up to this many are never cut, so that a nominator's list shows whole. */
const FEW_ROWS = 24;
const MORE_ROWS = 50;

/** With more, the table may have to be scrolled sideways, and the keyboard must be able to. */
const COLUMNS_THAT_FIT = 7;

/** On a phone, a longer cell gets a line of its own. */
const LONG_TEXT = 14;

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
  const [limit, setLimit] = useState(ROWS_AT_FIRST);
  const matching = rowsMatching(table, filter, names);
  if (matching.length === 0) return null;
  const rows = order ? sorted(matching, order, names) : matching;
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
      <div
        class="scroll"
        {...(columns.length > COLUMNS_THAT_FIT && { tabIndex: 0, role: 'region', 'aria-label': title })}
      >
        <table aria-label={title} data-name={table.name}>
          <thead>
            <tr>
              {columns.map(({ heading, kind }, at) => (
                <th
                  scope="col"
                  class={classOf(kind)}
                  aria-sort={
                    order?.column === at ? (order.direction === 1 ? 'ascending' : 'descending') : undefined
                  }
                >
                  <button type="button" onClick={() => sortBy(at)}>
                    {heading}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, rows.length > FEW_ROWS ? limit : FEW_ROWS).map((row) => (
              <tr>
                {row.map((cell, at) => (
                  <td
                    class={`${classOf(columns[at].kind)}${(cell?.text.length ?? 0) > LONG_TEXT ? ' long' : ''}`}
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
            {grouped(Math.min(limit, rows.length))} of {grouped(filter ? rows.length : table.total)} rows
          </span>
          {rows.length > limit + MORE_ROWS && (
            <button type="button" onClick={() => setLimit(limit + MORE_ROWS)}>
              Show {MORE_ROWS} more
            </button>
          )}
          <button
            key="all"
            type="button"
            onClick={() => setLimit(limit < rows.length ? Infinity : ROWS_AT_FIRST)}
          >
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

const classOf = (kind: ColumnKind): string =>
  isNumeric(kind) ? 'number' : kind === 'account' ? 'who' : 'text';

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
