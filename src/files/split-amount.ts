import { InputError, quoted } from '../messages/errors.js';
import { columnName } from './columns.js';
import { isQuoted, type Row } from './table.js';

const FREE_TEXT_COLUMN = /^(?:|(?:note|comment|memo|remark|description|name|label)s?)$/;

/** What is known of the column that follows the amounts. */
export interface NextColumn {
  /** Whether a cell there is rightly a number, as a candidate's id may be. */
  isExpected: (cell: string) => boolean;
  /** If so, a number there is out of place. */
  isForWords: boolean;
}

export function isForWords(heading: string, rows: readonly Row[], at: number): boolean {
  return (
    FREE_TEXT_COLUMN.test(columnName(heading)) || rows.some(({ cells }) => /^\p{L}/u.test(cells[at] ?? ''))
  );
}

/** Between commas, `1,500 DOT` and `1,5` each fall into two cells, of which the first reads as an amount. */
export function refuseSplitAmount(row: Row, at: number, next: NextColumn): void {
  const [first = '', second = ''] = row.cells.slice(at, at + 2);
  const [, digits, unit] = /^(\d+)(?:\.\d+)?\s*(\p{L}+(?: \p{L}+)?)?$/u.exec(second) ?? [];
  if (!/^\+?\d(?:[\d.'’_\s]*\d)?$/.test(first) || digits === undefined || next.isExpected(second)) return;
  if (isQuoted(first, row) || isQuoted(second, row)) return;
  const isThousands = /^\+?\d{1,3}$/.test(first) && digits.length === 3;
  if (isThousands || unit !== undefined || next.isForWords) {
    throw new InputError(
      `A comma has split the amount in two, or so it seems: ${quoted(`${first},${second}`)}. Put quotes round the amount, or give it its unit and no commas.`,
    );
  }
}
