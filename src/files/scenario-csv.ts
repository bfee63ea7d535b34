import { InputError, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { IdReader, parseAccount, type AccountScope } from '../model/accounts.js';
import {
  amountStyle,
  evidentDecimalMark,
  parseAmount,
  type AmountStyle,
  type DecimalMark,
} from '../model/amount.js';
import type { Change } from '../model/scenario.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { holdsAddress, isKnownName } from './account-words.js';
import { ACCOUNT_COLUMN, columnName } from './columns.js';
import { commentStart } from './comments.js';
import { isForWords, refuseSplitAmount, type NextColumn } from './split-amount.js';
import { mapRows, parseTable, reportMarkedRows, withoutTitle, type Row, type Table } from './table.js';
import { splitTargets } from './targets.js';

const STAKE_COLUMN = /^(?:stake|amount|balance|bonded|bond|weight)s?(?: ?(?:amount|in\b))? ?(.*)$/;
const TARGETS_COLUMN = /^(?:target|nomination|validator)s? ?(?:address|addresses)? ?\d*$/;
const TOTAL_ROW = /^(?:(?:grand |sub ?)?totals?|sum)$/;

interface Columns {
  account: number;
  stake: number;
  targets: number[];
  /** Cells from here on are targets too, as when a list is typed without quotes. */
  overflow: number | null;
  width: number;
}

/** Rows of account, stake and targets. An empty cell keeps what the account has. */
export function parseScenarioCsv(text: string, scope: AccountScope, warn: Warn): Change[] {
  const table = parseTable(text, {
    fit: (names) => {
      const { account, stake, targets } = findColumns(names);
      return account >= 0 && stake >= 0 ? 2 + targets.length : 0;
    },
    isData: ({ cells }) => cells.length > 1 && cells.some((cell) => isKnownName(cell, scope)),
    isDataDespiteMark: ({ cells }) => isKnownName(cells[0], scope),
  });
  const { header } = table;
  const columns = header
    ? columnsOf(header, warn)
    : { account: 0, stake: 1, targets: [], overflow: 2, width: 2 };
  const isData = ({ cells }: Row): boolean =>
    cells.some(holdsAddress) ||
    /^\d/.test(cells[columns.stake] ?? '') ||
    (cells.length > 1 && isKnownName(cells[0], scope));
  const written = header ? table.rows : withoutTitle(table.rows, isData, warn);
  if (!written.some(header ? () => true : isData)) {
    throw new InputError(
      'No changes were found. Expected columns named account, stake and targets, and rows below them.',
    );
  }
  const bare = header
    ? within(`line ${header.line}`, () => unitOf(header.cells[columns.stake], scope))
    : 'tokens';
  const mentionsOtherUnit = ({ raw }: Row): boolean =>
    scope.token !== null && bare === 'tokens' && /planck/i.test(raw);
  const skipped = header ? table.title : table.rows.slice(0, table.rows.length - written.length);
  const doubtful = skipped.find(
    (row) =>
      mentionsOtherUnit(row) ||
      (!header && row.cells.length > 1 && row.cells.some((cell) => ACCOUNT_COLUMN.test(columnName(cell)))),
  );
  if (doubtful) {
    throw new InputError(
      `line ${doubtful.line}: The columns or their unit are not clear. Head them account, stake and targets, or "stake (planck)" for planck.`,
    );
  }
  for (const { line, raw } of table.title.filter(isData))
    warn(`line ${line}: ${quoted(raw)} was taken for a title.`);
  for (const { line } of table.comments.filter(mentionsOtherUnit))
    warn(
      `line ${line}: The comment speaks of planck, but an amount with no unit was read in tokens. For planck, head the column "stake (planck)".`,
    );
  reportMarkedRows(table, ({ cells }) => cells.length > 1 && !isKnownName(cells[0], scope), warn);

  const rows = withoutTotals(
    mapRows(written, (row) => withoutComment(row, columns, scope)),
    columns,
    scope,
    warn,
  );
  const style: AmountStyle = {
    ...amountStyle(scope, bare),
    decimalMark: decimalMarkOf(table.delimiter, rows, columns.stake),
  };
  const madeUp = new Set(rows.map(({ cells }) => cells[columns.account]));
  const next = columnAfterStake(
    { header, rows },
    columns,
    (cell) => isKnownName(cell, scope) || madeUp.has(cell),
  );
  const { read } = new IdReader((account) => parseAccount(account, scope));
  const lines = new Map<AccountId, number>();
  return mapRows(rows, (row): Change => {
    const { cells, line } = row;
    if (table.delimiter === ',') refuseSplitAmount(row, columns.stake, next);
    if (columns.overflow === null && cells.length > columns.width) {
      throw new InputError(
        'The row has more cells than the header. Put quotes round a cell that holds the delimiter.',
      );
    }
    const id = read(cells[columns.account] ?? '');
    if (lines.has(id))
      throw new InputError(`${cells[columns.account]} is listed twice, here and on line ${lines.get(id)}.`);
    lines.set(id, line);
    const stake = cells[columns.stake] ? parseAmount(cells[columns.stake], style) : undefined;
    const targets = [
      ...columns.targets.map((at) => cells[at] ?? ''),
      ...cells.slice(columns.overflow ?? Infinity),
    ]
      .flatMap((cell) => splitTargets(cell, scope, madeUp))
      .map(read);
    if (stake === undefined && targets.length === 0)
      throw new InputError('The row has neither a stake nor targets.');
    return { kind: 'nominate', id, stake, targets: targets.length > 0 ? targets : undefined };
  });
}

const isUsed = (at: number, { account, stake, targets }: Columns): boolean =>
  at === account || at === stake || targets.includes(at);

/** Cuts a comment off the end of the row. A mark in a name or in an unused column is just text. */
function withoutComment(row: Row, columns: Columns, scope: AccountScope): Row {
  const startIn = (cell: string): number =>
    Math.min(commentStart(cell), /(?:^|\s)--\s/.exec(cell)?.index ?? Infinity);
  const isNamesOnly = (cell: string): boolean =>
    splitTargets(cell, scope).every((target) => holdsAddress(target) || isKnownName(target, scope));
  const at = row.cells.findIndex(
    (cell, column) =>
      (isUsed(column, columns) || column >= columns.width) &&
      startIn(cell) < cell.length &&
      !isNamesOnly(cell),
  );
  if (at < 0) return row;
  const start = startIn(row.cells[at]);
  const comment = row.cells[at].slice(start);
  if (
    comment.includes('\n') ||
    row.cells.some((cell, column) => column > at && cell && isUsed(column, columns))
  )
    throw new InputError(
      `${quoted(comment)} looks like a comment, but the row goes on after it. Move it to a line of its own.`,
    );
  const kept = row.cells[at].slice(0, start).trim();
  return { ...row, cells: [...row.cells.slice(0, at), ...(kept ? [kept] : [])] };
}

/** A spreadsheet's total would otherwise be an account called Total, with everyone's stake over again. */
function withoutTotals(rows: Row[], columns: Columns, scope: AccountScope, warn: Warn): Row[] {
  return rows.filter(({ cells, line }) => {
    const account = cells[columns.account] ?? '';
    const hasTargets =
      columns.targets.some((at) => cells[at]) || cells.length > (columns.overflow ?? Infinity);
    const isTotal = TOTAL_ROW.test(columnName(account)) && !hasTargets && !isKnownName(account, scope);
    if (isTotal) warn(`line ${line}: ${quoted(account)} was taken for a total, and left out.`);
    return !isTotal;
  });
}

function columnAfterStake(
  { header, rows }: Pick<Table, 'header' | 'rows'>,
  columns: Columns,
  isName: (cell: string) => boolean,
): NextColumn {
  const at = columns.stake + 1;
  // Accounts may be numbered, but a split amount also makes its row too long.
  if (at === columns.account)
    return { isExpected: () => false, isForWords: rows.some(({ cells }) => cells.length > columns.width) };
  return isUsed(at, columns) || at === columns.overflow
    ? { isExpected: isName, isForWords: true }
    : { isExpected: () => false, isForWords: isForWords(header?.cells[at] ?? '', rows, at) };
}

function findColumns(names: string[]): Pick<Columns, 'account' | 'stake' | 'targets'> {
  const isTargets = (name: string): boolean => TARGETS_COLUMN.test(name);
  const accounts = [...names.keys()].filter((at) => ACCOUNT_COLUMN.test(names[at]));
  // "id" is often a row number and "validator" a target, so a plainer name comes first.
  const account = accounts.find((at) => names[at] !== 'id' && !isTargets(names[at])) ?? accounts[0] ?? -1;
  return {
    account,
    stake: names.findIndex((name) => STAKE_COLUMN.test(name)),
    targets: [...names.keys()].filter((at) => at !== account && isTargets(names[at])),
  };
}

function columnsOf({ cells, line }: Row, warn: Warn): Columns {
  const names = cells.map(columnName);
  const found = findColumns(names);
  if (names.filter((name) => STAKE_COLUMN.test(name)).length > 1) {
    throw new InputError(`line ${line}: More than one column could be the stake. Keep only one.`);
  }
  const unused = cells.filter(
    (cell, at) => cell && ![found.account, found.stake, ...found.targets].includes(at),
  );
  if (unused.length > 0) warn(`line ${line}: These columns were not used: ${unused.map(quoted).join(', ')}.`);
  return {
    ...found,
    overflow: found.targets.includes(cells.length - 1) ? cells.length : null,
    width: cells.length,
  };
}

function unitOf(heading: string, { token }: Snapshot): AmountStyle['bare'] {
  const unit = STAKE_COLUMN.exec(columnName(heading))?.[1] ?? '';
  if (/^plancks?$/.test(unit)) return 'planck';
  if (unit === '' || (token && (/^tokens?$/.test(unit) || unit === columnName(token.symbol))))
    return 'tokens';
  throw new InputError(
    `The column ${quoted(heading)} is in a unit that this source lacks. Use ${token ? `${token.symbol} or ` : ''}planck.`,
  );
}

/**
 * Semicolons come from places that write 1,5 for one and a half, so there `1,500` is never guessed.
 * Elsewhere the other amounts may settle it, and commas between cells imply a decimal point.
 */
function decimalMarkOf(
  delimiter: Table['delimiter'],
  rows: readonly Row[],
  column: number,
): DecimalMark | null {
  const marks = new Set(rows.flatMap(({ cells }) => evidentDecimalMark(cells[column] ?? '') ?? []));
  if (delimiter === ';' || marks.size > 1) return null;
  return [...marks][0] ?? (delimiter === ',' ? '.' : null);
}
