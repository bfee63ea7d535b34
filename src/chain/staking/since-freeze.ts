import type { AccountId, SinceFreeze, Snapshot, Staker } from '../../model/snapshot.js';
import { isSameList, isSameStaker, nonStaker } from '../../model/stakers.js';
import { skipReason, toVoter } from '../../model/voter-limit.js';
import type { BlockState } from '../state.js';
import { Staking } from './items.js';
import { readNominations, readValidators, stakerFrom } from './stakers.js';

/**
 * The stakers that differ, at this block, from the eve of the freeze or from their frozen vote. It lists
 * two of the four large maps: a place in the voter list is not kept, and few controllers are in doubt.
 */
export async function readSinceFreeze(state: BlockState, frozen: Snapshot): Promise<SinceFreeze> {
  const { staking, input, limits } = frozen;
  const [ledgers, nominations, validators] = await Promise.all([
    state.byAccount(Staking.ledger),
    readNominations(state, limits),
    readValidators(state),
  ]);
  const validating = new Set(validators.map(({ id }) => id));
  const onEve = new Map([...(staking?.queue ?? []), ...(staking?.unlisted ?? [])].map((it) => [it.id, it]));
  const votes = new Map(input?.voters.map((voter) => [voter.id, voter]));

  // A stash that had weight and still holds its own ledger is its own controller.
  const stashes = new Set<AccountId>();
  const inDoubt = new Set<AccountId>();
  for (const [controller, { stash }] of ledgers) {
    stashes.add(stash);
    if (controller !== stash || !(onEve.get(stash) ?? votes.get(stash))?.stake) inDoubt.add(stash);
  }
  const doubted = [...inDoubt];
  const bonded = await state.values(
    Staking.bonded,
    doubted.map((id) => [id]),
  );
  const controllers = new Map(doubted.map((id, at) => [id, bonded[at] ?? '']));

  const hasChanged = (now: Staker): boolean => {
    const vote = votes.get(now.id);
    if (!vote) return !isSameStaker(onEve.get(now.id) ?? nonStaker(now.id), now);
    const { stake, targets } = toVoter(now, limits.voteFactor);
    if (skipReason(now, limits.voteFactor) || stake !== vote.stake || !isSameList(targets, vote.targets))
      return true;
    // A vote may be rounded, and so hide a change of the bond.
    return (onEve.get(now.id) ?? now).stake !== now.stake;
  };
  const stakers: Staker[] = [];
  for (const id of new Set([
    ...stashes,
    ...nominations.keys(),
    ...validating,
    ...onEve.keys(),
    ...votes.keys(),
  ])) {
    const now = stakerFrom(
      id,
      ledgers.get(controllers.get(id) ?? id),
      nominations.get(id)?.targets,
      validating.has(id),
    );
    if (hasChanged(now)) stakers.push(now);
  }
  stakers.sort((a, b) => (a.id < b.id ? -1 : 1));
  return { block: state.block, stakers, validators };
}
