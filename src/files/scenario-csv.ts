import { InputError, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { IdReader, parseAccount } from '../model/accounts.js';
import {
  amountStyle,
  evidentDecimalMark,
  parseAmount,
  type AmountStyle,
  type DecimalMark,
} from '../model/amount.js';
import type { Change } from '../model/scenario.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import {
  ACCOUNT_COLUMN,
  columnName,
  holdsAddress,
  mapRows,
  parseTable,
  withoutTitle,
  type Row,
  type Table,
} from './table.js';

const STAKE_COLUMN = /^(?:stake|amount|balance|bonded|bond|weight)s?(?: ?(?:amount|in\b))? ?(.*)$/;
const TARGETS_COLUMN = /^(?:target|nomination|validator)s? ?(?:address|addresses)? ?\d*$/;

interface Columns {
  account: number;
  stake: number;
  targets: number[];
  /** Cells from here on are targets too, as when a list is typed without quotes. */
  overflow: number | null;
  width: number;
}

/** Rows of account, stake and targets. An empty cell keeps what the account has. */
export function parseScenarioCsv(text: string, snapshot: Snapshot, warn: Warn): Change[] {
  const table = parseTable(text, (names) => {
    const { account, stake, targets } = findColumns(names);
    return account >= 0 && stake >= 0 ? 2 + targets.length : 0;
  });
  const { header } = table;
  const columns = header
    ? columnsOf(header, warn)
    : { account: 0, stake: 1, targets: [], overflow: 2, width: 2 };
  const isData = ({ cells }: Row): boolean => cells.some(holdsAddress) || /^\d/.test(cells[1] ?? '');
  const rows = header ? table.rows : withoutTitle(table.rows, isData, warn);
  if (!rows.some(header ? () => true : isData)) {
    throw new InputError(
      'No changes were found. Expected columns named account, stake and targets, and rows below them.',
    );
  }
  const style: AmountStyle = {
    ...amountStyle(
      snapshot,
      header ? within(`line ${header.line}`, () => unitOf(header.cells[columns.stake], snapshot)) : 'tokens',
    ),
    decimalMark: decimalMarkOf(table, columns.stake),
  };

  const skipped = header ? table.title : table.rows.slice(0, table.rows.length - rows.length);
  const doubtful = skipped.find(
    ({ cells }) =>
      (snapshot.token && style.bare === 'tokens' && /planck/i.test(cells.join())) ||
      (!header && cells.length > 1 && cells.some((cell) => ACCOUNT_COLUMN.test(columnName(cell)))),
  );
  if (doubtful) {
    throw new InputError(
      `line ${doubtful.line}: The columns or their unit are not clear. Head them account, stake and targets, or "stake (planck)" for planck.`,
    );
  }
  for (const { line, cells } of table.comments)
    if (cells.length > 1) warn(`line ${line}: The row starts with #, so it was taken for a comment.`);

  const { read } = new IdReader((written) => parseAccount(written, snapshot));
  const lines = new Map<AccountId, number>();
  return mapRows(rows, (cells, line): Change => {
    if (columns.overflow === null && cells.length > columns.width) {
      throw new InputError(
        'The row has more cells than the header. Put quotes round a cell that holds the delimiter.',
      );
    }
    const id = read(cells[columns.account] ?? '');
    if (lines.has(id))
      throw new InputError(`${cells[columns.account]} is listed twice, here and on line ${lines.get(id)}.`);
    lines.set(id, line);
    if (
      table.delimiter === ',' &&
      /^\d{1,3}$/.test(cells[columns.stake]) &&
      /^\d{3}(?:\.\d+)?$/.test(cells[columns.stake + 1])
    ) {
      throw new InputError(
        'A comma has split the amount in two. Put quotes round it, or leave out its separators.',
      );
    }
    const stake = cells[columns.stake] ? parseAmount(cells[columns.stake], style) : undefined;
    const targets = [
      ...columns.targets.map((at) => cells[at] ?? ''),
      ...cells.slice(columns.overflow ?? Infinity),
    ]
      .flatMap((cell) => splitTargets(cell, snapshot))
      .map(read);
    if (stake === undefined && targets.length === 0)
      throw new InputError('The row has neither a stake nor targets.');
    return { kind: 'nominate', id, stake, targets: targets.length > 0 ? targets : undefined };
  });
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
function decimalMarkOf({ delimiter, rows }: Table, column: number): DecimalMark | null {
  const marks = new Set(rows.flatMap(({ cells }) => evidentDecimalMark(cells[column] ?? '') ?? []));
  if (delimiter === ';' || marks.size > 1) return null;
  return [...marks][0] ?? (delimiter === ',' ? '.' : null);
}

/** A space parts targets too, unless the words together name one candidate. */
export function splitTargets(cell: string, { input }: Snapshot): string[] {
  return cell
    .split(/[,;|\n]/)
    .map((part) => part.trim())
    .flatMap((part) => (/\s/.test(part) && !input?.candidates.includes(part) ? part.split(/\s+/) : part))
    .filter((part) => part !== '');
}
