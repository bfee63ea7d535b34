import { z } from 'zod';
import { InputError } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { isAccount, notAnAddress, parseAccount } from '../model/accounts.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { looksLikeJson, parseJson } from './json.js';
import { idSchema, validate } from './schema.js';
import {
  ACCOUNT_COLUMN,
  columnName,
  holdsAddress,
  mapRows,
  mayHoldAddress,
  parseTable,
  withoutTitle,
  type Row,
} from './table.js';

/** Validators, one a line, in a column of a CSV, or as a JSON array. */
export function parseAccountList(text: string, snapshot: Snapshot, warn: Warn): AccountId[] {
  const candidates = new Set(snapshot.input?.candidates);
  const read = (written: string): AccountId => {
    const id = parseAccount(written, snapshot);
    if (isAccount(id) || candidates.has(id)) return id;
    throw snapshot.chain
      ? notAnAddress(written)
      : new InputError(`There is no candidate named ${JSON.stringify(id)}.`);
  };
  if (looksLikeJson(text)) return [...new Set(validate(z.array(idSchema(read)), parseJson(text)))];

  const isEntry = (cell: string): boolean => holdsAddress(cell) || candidates.has(cell);
  /** A row may hold several, beside a name or before a `#` remark. */
  const wordsIn = (cells: readonly string[]): string[] =>
    cells
      .join('\n')
      .replace(/\s#\s.*/s, '')
      .split('\n')
      .flatMap((cell) => (isEntry(cell) ? cell : cell.split(/[\s,;]+/).filter(mayHoldAddress)));
  const isHeading = (name: string): boolean => ACCOUNT_COLUMN.test(name);
  const table = parseTable(text, (names) => (names.some(isHeading) ? names.length : 0));
  const isData = ({ cells }: Row): boolean => wordsIn(cells).length > 0;
  const rows = table.header ? table.rows : withoutTitle(table.rows, isData, warn);
  if (rows.length === 0) throw new InputError('The file lists no validators.');

  const headed = table.header?.cells.flatMap((cell, at) => (isHeading(columnName(cell)) ? at : [])) ?? [];
  const column = headed.find((at) => isEntry(rows[0].cells[at] ?? '')) ?? headed[0];
  const lines = new Map<AccountId, number>();
  mapRows(rows, (cells, line) => {
    const words = wordsIn(cells);
    const isOneColumn = !table.header || table.header.cells.length === 1;
    for (const written of isOneColumn && words.length > 0 ? words : [cells[column ?? 0] ?? '']) {
      const id = read(written);
      if (lines.has(id)) warn(`line ${line}: ${written} is also on line ${lines.get(id)}, and counts once.`);
      else lines.set(id, line);
    }
  });
  return [...lines.keys()];
}
