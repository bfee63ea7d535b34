import { InputError } from '../../messages/errors.js';
import { isAccount, notAnAddress, spellerFor } from '../../model/accounts.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';

/** For what cannot be a staker at all, whether or not the input is there to ask. */
export function impossibleAccount(snapshot: Snapshot, id: AccountId): InputError | null {
  if (!isAccount(id)) {
    return snapshot.chain
      ? notAnAddress(id, snapshot)
      : new InputError(`This election has no candidate or voter named ${JSON.stringify(id)}.`);
  }
  const account = poolAccountOf(snapshot, id);
  if (account?.holds !== 'rewards') return null;
  return new InputError(
    `${spellerFor(snapshot)(id)} is the reward account of pool ${account.pool}, and holds no stake. Ask for pool:${account.pool}.`,
  );
}

/** For an account that neither the input, the queue nor the exposures know. */
export function unknownAccount(snapshot: Snapshot, id: AccountId): InputError {
  const { chain, staking, input, status, era } = snapshot;
  const name = spellerFor(snapshot)(id);
  if (input?.voters.some(({ targets }) => targets.includes(id)))
    return new InputError(`${name} is still nominated, but is no longer a candidate, and has no stake here.`);
  const impossible = impossibleAccount(snapshot, id);
  if (impossible) return impossible;
  if (chain && !staking) {
    return new InputError(
      `${name} is a valid address, but not in the frozen input. The queue, which would say why, is missing: the node had discarded it.`,
    );
  }
  const isFrozen = status === 'frozen' || status === 'decided';
  const noBond = isFrozen ? `had no bond when the input of era ${era} was frozen` : 'has no bond';
  if (poolAccountOf(snapshot, id))
    return new InputError(`There ${isFrozen ? 'was' : 'is'} no such pool: its account, ${name}, ${noBond}.`);
  return new InputError(
    `${name} is a valid address, but unknown here: it ${noBond}. Give the stash, or for a pool member the pool, as pool:ID.`,
  );
}
