import { InputError } from '../../messages/errors.js';
import { asPercent, grouped } from '../../messages/words.js';
import { exactAmount, roundedAmount, unitOf } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import { isAmount, type Cell, type Column, type ColumnKind, type Report, type Table } from '../report.js';
import type { Labels } from './labels.js';

/** Control characters, line breaks, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a file or a node cannot then move a cursor, start a line, or flip what follows it. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function headingText([heading, kind]: Column, token: Token | null): string {
  return isAmount(kind) ? `${heading} (${unitOf(token)})` : heading;
}

/** A cell as people read it. */
export function cellText(cell: Cell, kind: ColumnKind, token: Token | null): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'number') return kind === 'percent' ? asPercent(cell) : grouped(cell);
  if (kind === 'exact') return grouped(exactAmount(cell, token));
  return `${kind === 'change' && cell > 0n ? '+' : ''}${roundedAmount(cell, token)}`;
}

export function tableNamed({ tables }: Report, name: string): Table {
  const table = tables.find((candidate) => candidate.name === name.toLowerCase());
  if (table) return table;
  throw new InputError(
    `There is no table named ${JSON.stringify(name)} here. Choose from: ${tables.map((each) => each.name).join(', ')}.`,
  );
}

/** A grid whose rows are built. */
export interface Cells {
  columns: readonly Column[];
  rows: readonly Cell[][];
}

/** With the headings that people see. */
export const labelled = ({ columns, labels }: Table): Column[] =>
  columns.map(([heading, ...rest]) => [labels?.[heading] ?? heading, ...rest]);

export const accountColumns = (columns: readonly Column[]): number[] =>
  columns.flatMap(([, kind], at) => (kind === 'account' ? at : []));

/** That of a column which says something about the accounts in another. */
export const headingBeside = (columns: readonly Column[], at: number, what: string): string =>
  accountColumns(columns).length > 1 ? `${columns[at][0]} ${what}` : what;

/** With a column of names after each column of accounts. The chain's names earn one only where there are some. */
export function withNames(
  columns: readonly Column[],
  rows: readonly Cell[][],
  labels: Labels,
  nameOf = (id: string): string | undefined => labels.of(id),
): Cells {
  if (labels.isEmpty) return { columns, rows };
  const nameIn = (cell: Cell): Cell => (typeof cell === 'string' && nameOf(cell)) || null;
  const named = accountColumns(columns).filter(
    (at) => labels.hasOwnNames || rows.some((row) => nameIn(row[at])),
  );
  return {
    columns: columns.flatMap((column, at): Column[] =>
      named.includes(at) ? [column, [headingBeside(columns, at, 'name'), 'text']] : [column],
    ),
    rows: rows.map((row) => row.flatMap((cell, at) => (named.includes(at) ? [cell, nameIn(cell)] : [cell]))),
  };
}
