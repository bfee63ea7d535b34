import { z } from 'zod';
import { InputError, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { parseId, tidy } from '../model/accounts.js';
import type { Names } from '../model/names.js';
import type { AccountId } from '../model/snapshot.js';
import { looksLikeJson, parseJson } from './json.js';
import { validate } from './schema.js';
import { ACCOUNT_COLUMN, columnName, holdsAddress, mapRows, parseTable, withoutTitle } from './table.js';

const NAME_COLUMN = /(?:^| )(?:name|label|identity|display|alias)s?$/;
const MAX_NAME_LENGTH = 500;

function addName(names: Map<AccountId, string>, written: string, name: string): void {
  const id = parseId(written);
  const known = names.get(id);
  if (name.length > MAX_NAME_LENGTH)
    throw new InputError(`The name is longer than the limit of ${MAX_NAME_LENGTH}.`);
  if (known && name && known !== name)
    throw new InputError(`${written} is named both ${quoted(known)} and ${quoted(name)}.`);
  if (name) names.set(id, name);
}

/** An object from address to name, or an address book: a list of objects with an address and a name. */
export function decodeNames(json: unknown, warn: Warn): Names {
  const names = new Map<AccountId, string>();
  const entries = Array.isArray(json)
    ? validate(z.array(z.object({ address: z.string(), name: z.string() })), json).map(
        ({ address, name }) => [address, name],
      )
    : Object.entries(validate(z.record(z.string(), z.string()), json));
  for (const [written, name] of entries)
    within(quoted(written), () => addName(names, written, tidy(name).normalize('NFC')));
  if (names.size === 0) warn('It holds no names.');
  return names;
}

/** Labels for accounts, in a CSV of account and name or in JSON. */
export function parseNames(text: string, warn: Warn): Names {
  if (looksLikeJson(text)) return decodeNames(parseJson(text), warn);
  const names = new Map<AccountId, string>();
  const add = (written: string, name: string): void => addName(names, written, name);
  const columnsIn = (headings: string[]): number[] => [
    headings.findIndex(
      (heading) => ACCOUNT_COLUMN.test(heading) && (heading !== 'id' || headings.length === 2),
    ),
    headings.findIndex((heading) => NAME_COLUMN.test(heading)),
  ];
  const {
    header,
    rows: all,
    delimiter,
  } = parseTable(text, (headings) => (columnsIn(headings).includes(-1) ? 0 : 2));
  const rows = header ? all : withoutTitle(all, ({ cells }) => cells.some(holdsAddress), warn);
  const addressIsSecond = holdsAddress(rows[0]?.cells[1] ?? '');
  const [account, name] = header
    ? columnsIn(header.cells.map(columnName))
    : addressIsSecond
      ? [1, 0]
      : [0, 1];
  const width = header?.cells.length ?? 2;
  mapRows(rows, (cells) => {
    if (!header && cells.length === 1) {
      const [, address, rest] = /^(\S+)\s+(.*)$/s.exec(cells[0]) ?? [];
      if (address && holdsAddress(address)) return add(address, rest.normalize('NFC'));
      if (!holdsAddress(cells[0])) throw new InputError('Expected an account and a name.');
    }
    if (cells.length > width) {
      throw new InputError(
        `The row has more than ${width} cells. Put quotes round a name that holds ${quoted(delimiter)}.`,
      );
    }
    add(cells[account] ?? '', (cells[name] ?? '').normalize('NFC'));
  });
  return names;
}
