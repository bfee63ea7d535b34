// From a form's fields to a change of a scenario.
import { InputError, quoted } from '../../messages/errors.js';
import { parseAmount, type AmountStyle } from '../../model/amount.js';
import type { WrittenChange } from '../../questions/options/changes.js';
import type { Changes } from '../worker/changes.js';

export const KINDS = {
  bond: 'Bond more',
  targets: 'Change validators',
  chill: 'Chill',
  add: 'Add a nominator',
  seats: 'Change seats',
};

export interface Fields {
  kind: keyof typeof KINDS;
  account: string;
  amount: string;
  targets: readonly string[];
  seats: string;
}

/** People type tokens, where a scenario's bare amount is planck. */
export function amountIn(typed: string, style: AmountStyle): string {
  if (typed.trim() === '') throw new InputError('Give an amount.');
  return `${parseAmount(typed, style)} planck`;
}

export function changeOf(fields: Fields, style: AmountStyle, earlier: Changes): WrittenChange {
  switch (fields.kind) {
    case 'bond':
      return { kind: 'bond', id: accountIn(fields), amount: amountIn(fields.amount, style) };
    case 'targets':
      return { kind: 'nominate', id: accountIn(fields), targets: targetsIn(fields) };
    case 'chill':
      return { kind: 'chill', id: accountIn(fields) };
    case 'add':
      return {
        kind: 'nominate',
        id: freeName(earlier),
        stake: amountIn(fields.amount, style),
        targets: targetsIn(fields),
      };
    case 'seats':
      if (!/^\d+$/.test(fields.seats.trim()))
        throw new InputError(`The seats must be a whole number, not ${quoted(fields.seats)}.`);
      return { kind: 'seats', seats: Number(fields.seats) };
  }
}

function accountIn({ account }: Fields): string {
  if (account.trim() === '') throw new InputError('Give an account, or find one with the search box first.');
  return account.trim().replace(/^pool\s*#?\s*(?=\d)/i, 'pool:');
}

function targetsIn({ targets }: Fields): string[] {
  if (targets.length === 0) throw new InputError('Add at least one validator.');
  return [...targets];
}

function freeName(earlier: Changes): string {
  const taken = JSON.stringify(earlier);
  let number = 1;
  while (taken.includes(`"new-${number}"`)) number++;
  return `new-${number}`;
}
