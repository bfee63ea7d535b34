// The calls that change a voter's place in the queue.
import type { ListAction } from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import { toVote } from '../../model/voter-limit.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type ChainModel } from './chain-model.js';

export function listCall(chain: ChainModel, action: ListAction): Refusal | null {
  if (chain.state.isListLocked)
    return fails('Locked', 'The voter list is locked while the chain takes its snapshot.');
  return action.kind === 'rebag'
    ? rebag(chain, action.voter)
    : putInFront(chain, action.heavier, action.lighter);
}

/** The pallet has one error for all of these, with the cause inside it. */
const notListed = (chain: ChainModel, id: AccountId): Refusal =>
  fails('List', `${chain.spell(id)} is not in the voter list (NodeNotFound).`);

function rebag(chain: ChainModel, id: AccountId): Refusal | null {
  const { election, today } = chain.run;
  // The runtimes that keep a list of pending voters also add and remove voters here.
  const repairs = chain.snapshot.pendingInList !== undefined;
  const hasRole = today.stakerOf(id).role !== 'idle';
  if (!election.entryOf(id) && !(repairs && hasRole)) return notListed(chain, id);
  if (repairs && !hasRole) election.removeVoter(id);
  else election.rebag(id);
  return null;
}

function putInFront(chain: ChainModel, heavier: AccountId, lighter: AccountId): Refusal | null {
  const { election } = chain.run;
  const [ahead, behind] = [election.entryOf(heavier), election.entryOf(lighter)];
  if (!behind) return notListed(chain, lighter);
  if (!ahead) return notListed(chain, heavier);
  const [one, other] = [heavier, lighter].map(chain.spell);
  if (ahead.bag !== behind.bag)
    return fails('List', `${one} and ${other} are in different bags (NotInSameBag).`);
  const voteOf = (id: AccountId): bigint => toVote(chain.stakeOf(id), chain.snapshot.limits.voteFactor);
  if (voteOf(heavier) <= voteOf(lighter))
    return fails('List', `${one} has no more stake than ${other} (NotHeavier).`);
  election.putBefore(ahead, lighter);
  return null;
}
