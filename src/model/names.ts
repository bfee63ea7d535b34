import { InputError, quoted } from '../messages/errors.js';
import type { AccountId } from './snapshot.js';

/** The user's own names for accounts. */
export type Names = ReadonlyMap<AccountId, string>;

export const folded = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

const indexes = new WeakMap<Names, Map<string, AccountId[]>>();

/** Every account that has this name, in any letter case. */
export function accountsNamed(name: string, names: Names): readonly AccountId[] {
  let index = indexes.get(names);
  if (!index) {
    indexes.set(names, (index = new Map<string, AccountId[]>()));
    for (const [id, each] of names) {
      const key = folded(each);
      if (!index.get(key)?.push(id)) index.set(key, [id]);
    }
  }
  return index.get(folded(name)) ?? [];
}

export function ambiguousName(name: string, accounts: readonly string[]): InputError {
  const some = `${accounts.slice(0, 5).join(', ')}${accounts.length > 5 ? ' and more' : ''}`;
  return new InputError(
    `The name ${quoted(name)} fits ${accounts.length} accounts: ${some}. Give the address.`,
  );
}
