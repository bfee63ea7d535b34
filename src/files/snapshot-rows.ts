// A snapshot's long lists hold tuples. They are checked here directly: through zod's chains, those of
// a mainnet snapshot took longer to read than its election takes to run.
import type { z } from 'zod';
import { ELECTION_LIMITS, MAX_SCORE } from '../election/limits.js';
import { InputError, within } from '../messages/errors.js';
import type { AccountId } from '../model/snapshot.js';
import { parsedBy } from './schema.js';

/** Several times the stakers that an input may hold. */
const MAX_ROWS = 5 * ELECTION_LIMITS.voters;

export type Reader<T> = (cell: unknown) => T;

function expect<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new InputError(`Expected ${what}.`);
  return value;
}

export function amountUpTo(most: bigint): Reader<bigint> {
  const what = `an amount as a string of digits, up to ${most}`;
  return (cell) => {
    const amount = typeof cell === 'string' && /^\d{1,39}$/.test(cell) ? BigInt(cell) : most + 1n;
    return expect(amount <= most ? amount : undefined, what);
  };
}

export const amount = amountUpTo(MAX_SCORE);

export function oneOf<const T>(...choices: T[]): Reader<T> {
  const what = `one of ${choices.join(', ')}`;
  return (cell) => expect(choices[choices.indexOf(cell as T)], what);
}

export const count: Reader<number> = (cell) =>
  expect(
    typeof cell === 'number' && Number.isInteger(cell) && cell >= 0 ? cell : undefined,
    'a whole number',
  );

export const partsPerBillion: Reader<number> = (cell) =>
  expect(count(cell) <= 1e9 ? count(cell) : undefined, 'parts per billion');

export function accountIn(accounts: readonly AccountId[]): Reader<AccountId> {
  return (cell) =>
    expect(typeof cell === 'number' ? accounts[cell] : undefined, 'a place in the list of accounts');
}

export function listUpTo<T>(most: number, read: Reader<T>): Reader<T[]> {
  const what = `a list of up to ${most} entries`;
  return (cell) =>
    expect(Array.isArray(cell) && cell.length <= most ? (cell as unknown[]) : undefined, what).map(read);
}

/** A list of tuples of one width. A complaint names its row. */
export function rows<T>(width: number, read: (cells: unknown[]) => T): z.ZodType<T[]> {
  const what = `a row of ${width} values`;
  return parsedBy((list) => {
    let row = 0;
    const readAll = listUpTo(MAX_ROWS, (cells) => {
      row++;
      return read(
        expect(Array.isArray(cells) && cells.length === width ? (cells as unknown[]) : undefined, what),
      );
    });
    return within(
      () => `row ${row}`,
      () => readAll(list),
    );
  });
}
