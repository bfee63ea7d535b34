import { InputError } from '../messages/errors.js';
import { asPercent, grouped } from '../messages/words.js';
import { exactAmount, roundedAmount, unitOf } from '../model/amount.js';
import type { Token } from '../model/snapshot.js';
import type { Labels } from './labels.js';
import { isAmount, type Cell, type Column, type ColumnKind, type Report, type Table } from './report.js';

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

/** With a column of names after each column of accounts. */
export function withNames(
  columns: readonly Column[],
  rows: readonly Cell[][],
  labels: Labels,
): { columns: readonly Column[]; rows: readonly Cell[][] } {
  if (labels.isEmpty) return { columns, rows };
  const isAccountAt = (at: number): boolean => columns[at][1] === 'account';
  const hasSeveral = columns.filter((_, at) => isAccountAt(at)).length > 1;
  return {
    columns: columns.flatMap((column, at): Column[] =>
      isAccountAt(at) ? [column, [hasSeveral ? `${column[0]} name` : 'name', 'text']] : [column],
    ),
    rows: rows.map((row) =>
      row.flatMap((cell, at) =>
        isAccountAt(at) ? [cell, (typeof cell === 'string' && labels.of(cell)) || null] : [cell],
      ),
    ),
  };
}
