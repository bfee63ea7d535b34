import { InputError, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { isAccount, notAnAddress, parseAccount, tidy } from '../model/accounts.js';
import type { AccountId } from '../model/snapshot.js';
import {
  holdsAddress,
  isKnownName,
  isListable,
  mentionsAddress,
  SHORTENED_ADDRESS,
  type ListScope,
} from './account-words.js';
import { ACCOUNT_COLUMN, accountColumn, columnName, columnsOf } from './columns.js';
import { isCodeFence, startsWithMark, startsWithNumberSign, withoutBlockComments } from './comments.js';
import { looksLikeJson, parseJson } from './json.js';
import { jsonTable } from './json-table.js';
import { readListLine } from './list-line.js';
import { textOf } from './schema.js';
import { checkRowCount, findHeader, parseTable, reportMarkedRows, type TableKind } from './table.js';

/** An account as it is written, and where. */
interface ListedAccount {
  place: string;
  written: string;
}

/**
 * Accounts, in lines of text, in a column of a table, or in JSON.
 * Every address in the file is counted, stands in a comment, or is reported.
 */
export function parseAccountList(text: string, scope: ListScope, warn: Warn): AccountId[] {
  const isJson = looksLikeJson(text);
  const entries = isJson ? entriesOfJson(parseJson(text), scope, warn) : entriesOfText(text, scope, warn);
  if (entries.length === 0 && !isJson)
    throw new InputError(`The file lists no ${scope.listing ?? 'validator'}s.`);
  const places = new Map<AccountId, string>();
  for (const { place, written } of entries) {
    const id = within(place, () => listedAccount(written, scope));
    if (places.has(id)) warn(`${place}: ${written} is also at ${places.get(id)}, and counts once.`);
    else places.set(id, place);
  }
  return [...places.keys()];
}

function listedAccount(written: string, scope: ListScope): AccountId {
  const id = parseAccount(written, scope);
  if (isAccount(id) || isListable(id, scope)) return id;
  throw scope.chain
    ? notAnAddress(written, scope)
    : new InputError(`There is no ${scope.listing ?? 'candidate'} named ${quoted(id)}.`);
}

function entriesOfJson(json: unknown, scope: ListScope, warn: Warn): ListedAccount[] {
  const { headings, rows } = jsonTable(json, warn);
  const column = accountColumn(
    columnsOf(headings, rows),
    (cell) => isKnownName(cell, scope),
    warn,
    scope.listing,
  );
  return rows.flatMap(({ place, cells, bare }) => {
    if (bare !== undefined)
      return { place, written: within(place, () => textOf(bare, 'an account or a name')) };
    if (!column) throw new InputError(`${place}: No field holds an account. Call it "address".`);
    return entriesOfCell(place, cells[column.at] ?? '', scope, warn);
  });
}

function entriesOfText(text: string, scope: ListScope, warn: Warn): ListedAccount[] {
  const isEntry = (cell: string): boolean => mentionsAddress(cell) || isKnownName(cell, scope);
  const kind: TableKind = {
    fit: (names) => (names.length > 1 && names.some((name) => ACCOUNT_COLUMN.test(name)) ? names.length : 0),
    isData: ({ cells }) => cells.some((cell) => isKnownName(cell, scope)),
    isDataDespiteMark: ({ cells: [first, ...others] }) =>
      isKnownName(first, scope) ||
      (startsWithNumberSign(first) && !mentionsAddress(first) && others.some(isEntry)),
  };
  const found = findHeader(text, kind);
  if (!found || kind.isData(found)) return entriesOfLines(text, scope, warn);

  const table = parseTable(text, kind);
  reportMarkedRows(
    table,
    ({ cells: [first, ...others] }) => !mentionsAddress(first) && others.some(isEntry),
    warn,
  );
  const column = accountColumn(
    columnsOf(found.cells, table.rows),
    (cell) => isKnownName(cell, scope),
    warn,
    scope.listing,
  );
  return table.rows.flatMap(({ line, cells }) =>
    cells.length === 1 && isProse(cells[0]) && !isEntry(cells[0])
      ? passOver(`line ${line}`, cells[0], 'a remark', warn)
      : entriesOfCell(`line ${line}`, cells[column?.at ?? 0] ?? '', scope, warn),
  );
}

function entriesOfCell(place: string, cell: string, scope: ListScope, warn: Warn): ListedAccount[] {
  const { listed, text } = within(place, () =>
    readListLine(cell, scope, (message) => warn(`${place}: ${message}`)),
  );
  if (listed.length === 0 && text === '' && cell.startsWith('~~')) return [];
  return (listed.length > 0 ? listed : [text]).map((written) => ({ place, written }));
}

function entriesOfLines(whole: string, scope: ListScope, warn: Warn): ListedAccount[] {
  const lines = withoutBlockComments(whole).split('\n');
  const entries: ListedAccount[] = [];
  const addressCounts: number[] = [];
  checkRowCount(lines.filter(Boolean).length);
  for (const [at, line] of lines.map(tidy).entries()) {
    const place = `line ${at + 1}`;
    const warnHere: Warn = (message) => warn(`${place}: ${message}`);
    if (isCommentLine(line, scope, warnHere)) continue;
    const { listed, text } = within(place, () => readListLine(line, scope, warnHere));
    const isLayout = !/[\p{L}\p{N}]/u.test(text) || isCodeFence(text) || /^sep=.?$/.test(text);
    if (listed.length > 0) {
      addressCounts.push(listed.filter(holdsAddress).length);
      for (const written of listed) entries.push({ place, written });
    } else if (isLayout || ACCOUNT_COLUMN.test(columnName(text))) continue;
    else if (SHORTENED_ADDRESS.test(text)) entries.push({ place, written: text });
    else if (entries.length === 0) passOver(place, text, 'a title', warn);
    else if (isProse(text)) passOver(place, text, 'a remark', warn);
    else entries.push({ place, written: text });
  }
  const [width] = addressCounts;
  if (addressCounts.length > 1 && width > 1 && addressCounts.every((count) => count === width)) {
    throw new InputError(
      `More than one column holds addresses: every line has ${width}. Head the right one "validator", or put each address on a line of its own.`,
    );
  }
  return entries;
}

function isCommentLine(line: string, scope: ListScope, warn: Warn): boolean {
  const unquoted = line.replace(/^"/, '');
  if (!startsWithMark(unquoted) || isKnownName(line, scope)) return false;
  const [first, ...others] = unquoted.split(/[,;\t]/).map((cell) => cell.trim());
  if (startsWithNumberSign(first) && /^#\d{1,6}\b/.test(first) && mentionsAddress(line)) {
    warn(
      `${quoted(first)} was taken for a name or a rank, not a comment. For a comment, put a space after the #.`,
    );
    return false;
  }
  // It may be a row whose name starts with the mark, or is missing.
  if (!mentionsAddress(first) && others.some(holdsAddress)) warn(`${quoted(line)} was taken for a comment.`);
  return true;
}

/** A sentence or a heading, which nobody meant as a name. */
const isProse = (text: string): boolean =>
  /[:.!]\**$/.test(text) && /\s|:/.test(text) && !SHORTENED_ADDRESS.test(text);

function passOver(place: string, text: string, what: string, warn: Warn): [] {
  warn(`${place}: ${quoted(text)} was taken for ${what}.`);
  return [];
}
