import type { AccountId, Snapshot } from './snapshot.js';

/** Who runs each validator: the account whose sub it is, or else itself. Names prove nothing, as anyone can take one. */
export function operatorsIn({ identities = [] }: Pick<Snapshot, 'identities'>): (id: AccountId) => AccountId {
  const parents = new Map(identities.map(({ id, parent }) => [id, parent]));
  return function operatorOf(id) {
    return parents.get(id) ?? id;
  };
}
