// The staking calls that only governance can make.
import type { RootAction } from '../../model/call.js';
import { nonStaker } from '../../model/stakers.js';
import type { Refusal } from '../scenario/calls.js';
import type { ChainModel } from './chain-model.js';
import { notStash } from './staking.js';

export function rootCall(chain: ChainModel, action: RootAction): Refusal | null {
  const { run, state } = chain;
  if (action.kind === 'configure') {
    const { chillThreshold = state.chillThreshold, ...rules } = action.configs;
    state.chillThreshold = chillThreshold;
    run.configure(rules);
    return null;
  }
  if (action.kind === 'force-unstake') {
    const { stash } = action;
    if (!chain.ledgerOf('stash', stash)) return notStash(chain, stash);
    const unlocking = chain.ledgerOf('stash', stash)?.unlocking ?? [];
    chain.addSpare(
      stash,
      unlocking.reduce((total, { value }) => total + value, chain.stakeOf(stash)),
    );
    state.ledgers = state.ledgers.filter((ledger) => ledger.stash !== stash);
    run.setCandidate(stash, false);
    run.setVoter(nonStaker(stash));
    return null;
  }
  const now = run.wantedSeats ?? chain.snapshot.rules?.wantedSeats ?? 0;
  const seats = {
    'set-seats': action.number,
    'add-seats': now + action.number,
    'scale-seats': now + Math.floor((now * action.number) / 100),
  }[action.kind];
  return run.rules.refusalOfSeats(seats) ?? run.setSeats(seats);
}
