// Which column of a table holds the accounts.
import { InputError, quoted } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { firstFew } from '../messages/words.js';
import { accountOf } from '../model/accounts.js';
import { addressesIn, mentionsAddress, type Listing } from './account-words.js';

export const ACCOUNT_COLUMN =
  /^(?:(?:account|address(?:es)?|stash|validator|nominator|voter|candidate|who|id)s? ?)+$/;

const ROLE_WORDS: Record<Listing, RegExp> = {
  validator: /validator|candidate|target/,
  nominator: /nominator|voter|backer/,
  account: /validator|candidate|nominator|voter/,
};
const ACCOUNT_WORD = /account|address|stash|wallet|\b(?:who|id)\b/;
const NO_STAKER = /controller|parent|payee|reward|owner|proxy|hash\b|\b(?:old|previous|former)\b/;

/** A heading in lower case, with spaces for its punctuation: `Stake_(DOT)` is `stake dot`. */
export const columnName = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

export interface Column {
  at: number;
  /** Empty if the column has none. */
  heading: string;
  /** Those that are not empty, by their row. */
  cells: Map<number, string>;
}

export function columnsOf(
  headings: readonly string[],
  rows: readonly { cells: readonly string[] }[],
): Column[] {
  const columns = headings.map((heading, at): Column => ({ at, heading, cells: new Map() }));
  rows.forEach(({ cells }, row) =>
    cells.forEach((cell, at) => {
      columns[at] ??= { at, heading: '', cells: new Map() };
      if (cell) columns[at].cells.set(row, cell);
    }),
  );
  return columns.filter(Boolean);
}

export const describeColumns = (columns: readonly Column[]): string =>
  firstFew(columns.map(({ heading, at }) => (heading ? quoted(heading) : `column ${at + 1}`)));

export function someCell({ cells }: Column, test: (cell: string) => boolean): boolean {
  for (const cell of cells.values()) if (test(cell)) return true;
  return false;
}

/**
 * Chooses by what the columns hold, and then by their headings. A tie between columns of different
 * accounts is refused, and any other column of addresses is reported.
 */
export function accountColumn(
  columns: readonly Column[],
  isName: (cell: string) => boolean,
  warn: Warn,
  listing: Listing = 'validator',
): Column | undefined {
  const ofAddresses = columns.filter((column) => someCell(column, mentionsAddress));
  const ranks = columns.map((column) =>
    rankOf(columnName(column.heading), ofAddresses.includes(column), someCell(column, isName), listing),
  );
  const best = Math.max(0, ...ranks);
  if (best === 0) return undefined;
  const [chosen, ...tied] = columns.filter((_, at) => ranks[at] === best);
  const others = ofAddresses.filter((column) => column !== chosen && !repeats(column, chosen));
  const rivals = tied.filter((column) => others.includes(column));
  if (rivals.length > 0) {
    throw new InputError(
      `More than one column holds addresses: ${describeColumns([chosen, ...rivals])}. Head the right one "${listing}", and no other.`,
    );
  }
  if (others.length > 0) {
    warn(
      `The accounts were read from ${describeColumns([chosen])}. The addresses in ${describeColumns(others)} were not used.`,
    );
  }
  return chosen;
}

function rankOf(heading: string, holdsAddresses: boolean, holdsNames: boolean, listing: Listing): number {
  const otherRoles = { validator: ROLE_WORDS.nominator, nominator: ROLE_WORDS.validator, account: NO_STAKER };
  const isOtherRole = NO_STAKER.test(heading) || otherRoles[listing].test(heading);
  const isOfRole = !isOtherRole && ROLE_WORDS[listing].test(heading);
  const isAccounts = !isOtherRole && ACCOUNT_WORD.test(heading);
  const fromBest = [
    holdsAddresses && isOfRole,
    holdsAddresses && isAccounts,
    holdsAddresses && !isOtherRole,
    holdsNames && isOfRole,
    // Better to refuse validators that cannot be read than to take their nominators for them.
    isOfRole && ACCOUNT_COLUMN.test(heading) && !holdsNames,
    holdsNames && isAccounts && heading !== 'id',
    holdsAddresses,
    holdsNames && ACCOUNT_COLUMN.test(heading),
    holdsNames,
    ACCOUNT_COLUMN.test(heading),
  ];
  return fromBest.includes(true) ? fromBest.length - fromBest.indexOf(true) : 0;
}

/** As a column of links or of public keys does. */
function repeats(column: Column, chosen: Column): boolean {
  const accountsIn = (cell = ''): string[] => addressesIn(cell).map(({ text }) => accountOf(text) ?? text);
  return [...column.cells].every(([row, cell]) => {
    const own = new Set(accountsIn(chosen.cells.get(row)));
    return accountsIn(cell).every((id) => own.has(id));
  });
}
