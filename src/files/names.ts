import { InputError, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { firstFew } from '../messages/words.js';
import { isAccount, parseId, tidy } from '../model/accounts.js';
import type { Names } from '../model/names.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { addressesIn, holdsAddress, mentionsAddress, SHORTENED_ADDRESS } from './account-words.js';
import {
  ACCOUNT_COLUMN,
  accountColumn,
  columnName,
  columnsOf,
  describeColumns,
  someCell,
  type Column,
} from './columns.js';
import { commentStart, startsWithNumberSign } from './comments.js';
import { isOneEntry, jsonTable } from './json-table.js';
import { looksLikeJson, parseJson } from './json.js';
import { isRecord, textOf } from './schema.js';
import { isQuoted, mapRows, parseTable, reportMarkedRows, withoutTitle, type Row } from './table.js';

const NAME_COLUMN = /(?:^| |display|nick)(?:name|label|identity|display|alias)s?$/;
const MAX_NAME_LENGTH = 500;

interface Label {
  place: string;
  written: string;
  name: string;
}

/** Labels for accounts, in a table of account and name or in JSON. */
export function parseNames(text: string, warn: Warn): Names {
  return looksLikeJson(text) ? decodeNames(parseJson(text), warn) : namesOf(labelsOfTable(text, warn), warn);
}

/** An object from address to name, or an address book: a list of objects with an address and a name. */
export function decodeNames(json: unknown, warn: Warn): Names {
  const isMap =
    isRecord(json) &&
    !isOneEntry(json) &&
    Object.values(json).every((name) => !isRecord(name) && !Array.isArray(name));
  return namesOf(isMap ? labelsOfMap(json, warn) : labelsOfAddressBook(json, warn), warn);
}

/** For names whose accounts are all strangers to the source, as when they are meant for another chain. */
export function warnIfNobodyIsNamed(names: Names, { input, validators }: Snapshot, warn: Warn): void {
  if (!input || names.size === 0) return;
  const isNamed = ({ id }: { id: AccountId }): boolean => names.has(id);
  if (input.candidates.some((id) => names.has(id)) || input.voters.some(isNamed) || validators?.some(isNamed))
    return;
  warn('The names label nothing: none of their accounts is a candidate or a voter in this election.');
}

function namesOf(labels: readonly Label[], warn: Warn): Names {
  const names = new Map<AccountId, string>();
  for (const { place, written, name: typed } of labels) {
    within(place, () => {
      const id = parseId(written);
      const name = tidy(typed).normalize('NFC');
      const known = names.get(id);
      if (name.length > MAX_NAME_LENGTH)
        throw new InputError(`The name is longer than the limit of ${MAX_NAME_LENGTH}.`);
      if (known && name && known !== name)
        throw new InputError(`${written} is named both ${quoted(known)} and ${quoted(name)}.`);
      if (name) names.set(id, name);
    });
  }
  if (names.size === 0) warn('It holds no names, so it labels nothing.');
  const ids = [...names.keys()];
  const hasAccounts = ids.some(isAccount);
  const strays = ids.filter(
    (id) => !isAccount(id) && (hasAccounts || addressesIn(id).length > 0 || SHORTENED_ADDRESS.test(id)),
  );
  if (strays.length > 0)
    warn(`These are not addresses, so they label no account of a chain: ${firstFew(strays.map(quoted))}.`);
  return names;
}

function labelsOfMap(json: Record<string, unknown>, warn: Warn): Label[] {
  const labels = Object.entries(json).map(([written, name]) => {
    const place = quoted(written);
    return { place, written, name: within(place, () => textOf(name ?? '', 'a name')) };
  });
  const isReversed = ({ written, name }: Label): boolean =>
    !holdsAddress(tidy(written)) && holdsAddress(tidy(name));
  if (!labels.some(isReversed)) return labels;
  warn('Some keys hold no address though their values do, so those keys were taken for the names.');
  return labels.map((label) =>
    isReversed(label) ? { ...label, written: label.name, name: label.written } : label,
  );
}

function labelsOfAddressBook(json: unknown, warn: Warn): Label[] {
  const { headings, rows } = jsonTable(json, warn);
  const bare = rows.find((row) => row.bare !== undefined);
  if (bare) throw new InputError(`${bare.place}: Expected an object with an address and a name.`);
  if (rows.length === 0) return [];
  const [account, name] = chooseColumns(columnsOf(headings, rows), warn);
  return rows.map(({ place, cells }) => ({
    place,
    written: within(place, () => bareAddress(cells[account] ?? '')),
    name: cells[name] ?? '',
  }));
}

function labelsOfTable(text: string, warn: Warn): Label[] {
  const hasAddresses = mentionsAddress(text.slice(0, 20_000));
  const holdsOne = ({ cells }: Row): boolean => cells.some(mentionsAddress);
  const isNameFirst = (row: Row): boolean => !mentionsAddress(row.cells[0]) && holdsOne(row);
  const table = parseTable(text, {
    fit: (headings) => {
      const kinds = [ACCOUNT_COLUMN, NAME_COLUMN].filter((kind) =>
        headings.some((heading) => kind.test(heading)),
      );
      // Without addresses to tell them apart, a row such as `A,Validator` could pass for a header.
      return headings.length > 1 && (hasAddresses || kinds.length === 2) ? kinds.length : 0;
    },
    isData: holdsOne,
    isDataDespiteMark: (row) => startsWithNumberSign(row.cells[0]) && isNameFirst(row),
  });
  reportMarkedRows(table, isNameFirst, warn);
  const { header, delimiter } = table;
  const rows = header ? table.rows : withoutTitle(table.rows, holdsOne, warn);
  if (rows.length === 0) return [];
  const [account, name] = header ? chooseColumns(columnsOf(header.cells, rows), warn) : [0, 1];
  const width = header?.cells.length ?? 2;
  return mapRows(rows, (row): Label => {
    const place = `line ${row.line}`;
    const cells = withoutComment(row, width, (message) => warn(`${place}: ${message}`));
    if (!header && cells.length === 1) return { place, ...labelOfLine(cells[0]) };
    if (cells.length > width) {
      throw new InputError(
        `The row has more than ${width} cells. Put quotes round a name that holds ${quoted(delimiter)}${header ? '' : ', or head the columns "address" and "name"'}.`,
      );
    }
    const [key, label] = !header && isNameFirst(row) ? [1, 0] : [account, name];
    return { place, written: bareAddress(cells[key] ?? ''), name: cells[label] ?? '' };
  });
}

/** Where the accounts and the names are. */
function chooseColumns(columns: Column[], warn: Warn): [number, number] {
  const headed = (kind: RegExp, among: Column[]): Column[] =>
    among.filter(({ heading }) => kind.test(columnName(heading)));
  const ofIds = headed(ACCOUNT_COLUMN, columns);
  const ofAddresses = columns.filter((column) => someCell(column, mentionsAddress));
  const account =
    ofAddresses.length > 0
      ? accountColumn(ofAddresses, () => false, warn)
      : (ofIds.find(({ heading }) => columnName(heading) !== 'id') ?? ofIds[0]);
  if (!account) throw new InputError('No column holds the accounts. Head it "address".');

  const others = columns.filter((column) => column !== account && column.heading !== '');
  const worded = others.filter((column) =>
    someCell(column, (cell) => /\p{L}/u.test(cell) && !mentionsAddress(cell)),
  );
  const named = headed(NAME_COLUMN, others).filter(({ cells }) => cells.size > 0);
  const [name, ...unused] =
    [
      [...new Set([...headed(/^name$/, named), ...named])],
      headed(ACCOUNT_COLUMN, worded),
      headed(NAME_COLUMN, others),
      worded.length === 1 ? worded : [],
    ].find((fitting) => fitting.length > 0) ?? [];
  if (!name) throw new InputError('It is not clear which column holds the names. Head it "name".');
  if (unused.length > 0)
    warn(`The names were read from ${describeColumns([name])}, and not from ${describeColumns(unused)}.`);
  return [account.at, name.at];
}

/** Names hold `#` and `//` too, so a comment is cut only from the last cell, and that is reported. */
function withoutComment(row: Row, width: number, warn: Warn): string[] {
  const last = Math.min(width, row.cells.length) - 1;
  const cell = row.cells[last];
  const start = commentStart(cell);
  if (start === 0 || start === cell.length || isQuoted(cell, row)) return row.cells;
  const kept = cell.slice(0, start).trim();
  // `Team #A` is a name.
  if (!holdsAddress(kept) && !/^(?:#|\/\/)\s/.test(cell.slice(start)) && !mentionsAddress(cell.slice(start)))
    return row.cells;
  if (holdsAddress(kept) && last === 0) return [`${kept} ${cell.slice(start).replace(/^(?:#|\/\/)/, '')}`];
  if (!holdsAddress(kept))
    warn(
      `${quoted(cell.slice(start))} was taken for a comment. If it is part of the name, put quotes round the name.`,
    );
  return [...row.cells.slice(0, last), kept];
}

/** `ADDRESS Alder`, `Alder: ADDRESS` or `- Alder (ADDRESS)`. */
function labelOfLine(line: string): Omit<Label, 'place'> {
  const [address, ...others] = addressesIn(line).filter((word) => holdsAddress(word.text));
  if (!address) throw new InputError('Expected an account and a name.');
  if (others.length > 0) throw new InputError('The line holds more than one address.');
  const before = line
    .slice(0, address.start)
    .replace(/^(?:[-*+•]|\d+[.)])\s+/, '')
    .replace(/[\s:=(`"–—-]{1,8}$/, '');
  const after = line.slice(address.end).replace(/^[\s:=)`"–—-]+/, '');
  return { written: address.text, name: before || after };
}

/** Out of its backticks or its link. */
function bareAddress(cell: string): string {
  const addresses = new Set(
    addressesIn(cell)
      .map(({ text }) => text)
      .filter(holdsAddress),
  );
  if (addresses.size > 1) throw new InputError('The cell holds more than one address.');
  return [...addresses][0] ?? cell;
}
