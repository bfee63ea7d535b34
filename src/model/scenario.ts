import type { Speller } from './accounts.js';
import type { AccountId } from './snapshot.js';

/** One thing that could happen before the input is frozen. Amounts are in planck. */
export type Change =
  /** Add a nominator, or alter one. What is left out stays as it is. */
  | { kind: 'nominate'; id: AccountId; stake?: bigint; targets?: AccountId[] }
  /** Become a validator, or alter one's self-stake. Without `selfStake` the present bond is used. */
  | { kind: 'validate'; id: AccountId; selfStake?: bigint }
  | { kind: 'bond'; id: AccountId; amount: bigint }
  | { kind: 'unbond'; id: AccountId; amount: bigint }
  /** Stop nominating or validating. */
  | { kind: 'chill'; id: AccountId }
  /** Chill every validator whose self-stake is under the amount. */
  | { kind: 'chill-under'; selfStake: bigint }
  | { kind: 'seats'; seats: number }
  /** These four touch one list and not the other, as other tools' overrides do. */
  | { kind: 'add-candidate'; id: AccountId }
  | { kind: 'remove-candidate'; id: AccountId }
  | { kind: 'set-voter'; id: AccountId; stake: bigint; targets: AccountId[] }
  | { kind: 'remove-voter'; id: AccountId };

/** Changes are applied in order. A voter whose only target is its own id is a self-vote. */
export interface Scenario {
  name?: string;
  changes: Change[];
}

export function spellChanges(changes: readonly Change[], spell: Speller): Change[] {
  return changes.map((change) => {
    if (!('id' in change)) return change;
    const targets = 'targets' in change && change.targets?.map(spell);
    return { ...change, id: spell(change.id), ...(targets && { targets }) };
  });
}
