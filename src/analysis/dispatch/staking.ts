// A staker's calls: what a scenario's rules leave out, which is controllers, balances and funds that are unlocking.
import { sum } from '../../election/numeric/amounts.js';
import type { Ledger, StakingAction } from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type ChainModel } from './chain-model.js';

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);

export function stakingCall(chain: ChainModel, signer: AccountId, action: StakingAction): Refusal | null {
  if (action.kind === 'bond') return bond(chain, signer, action.amount);
  if (action.kind === 'bond-extra') return bondExtra(chain, signer, action.amount);
  if (action.kind === 'chill-other') return chillOther(chain, signer, action.stash);

  const ledger = chain.ledgerOf('controller', signer);
  if (!ledger) {
    const controller = chain.ledgerOf('stash', signer)?.controller;
    const why = controller
      ? `has a controller, ${chain.spell(controller)}, which must sign this`
      : 'has nothing bonded';
    return fails('NotController', `${chain.spell(signer)} ${why}.`);
  }
  switch (action.kind) {
    case 'unbond':
      return unbond(chain, ledger, action.amount);
    case 'rebond':
      return rebond(chain, ledger, action.amount);
    case 'kick':
      for (const nominator of action.nominators) chain.run.dropTarget(nominator, ledger.stash);
      return null;
    default:
      return chain.stake(ledger.stash, action);
  }
}

export const notStash = (chain: ChainModel, id: AccountId): Refusal =>
  fails('NotStash', `${chain.spell(id)} has nothing bonded.`);

function bond(chain: ChainModel, stash: AccountId, asked: bigint): Refusal | null {
  if (chain.ledgerOf('stash', stash))
    return fails('AlreadyBonded', `${chain.spell(stash)} has a bond already.`);
  if (chain.ledgerOf('controller', stash))
    return fails('AlreadyPaired', `${chain.spell(stash)} is another account's controller.`);
  const amount = least(asked, chain.spareOf(stash));
  const refusal = chain.stake(stash, { kind: 'bond', amount: asked }, { kind: 'bond', amount });
  if (refusal) return refusal;
  chain.state.ledgers.push({ stash, controller: stash, unlocking: [] });
  spend(chain, stash, amount, asked);
  return null;
}

function bondExtra(chain: ChainModel, stash: AccountId, asked: bigint): Refusal | null {
  if (!chain.ledgerOf('stash', stash)) return notStash(chain, stash);
  const amount = least(asked, chain.spareOf(stash));
  const refusal = chain.stake(stash, { kind: 'bond-extra', amount });
  if (!refusal) spend(chain, stash, amount, asked);
  return refusal;
}

function spend(chain: ChainModel, stash: AccountId, amount: bigint, asked: bigint): void {
  chain.addSpare(stash, -amount);
  if (amount === asked && chain.spareOf(stash) > 0n) return;
  chain.caveats.push({
    code: 'cut-to-balance',
    message: `${chain.spell(stash)} can bond only ${chain.amount(amount)}, less any fee that it pays. The chain silently cuts the bond to that.`,
  });
}

function unbond(chain: ChainModel, ledger: Ledger, asked: bigint): Refusal | null {
  const { stash } = ledger;
  const { era, bondingEras, maxUnlocking } = chain.state;
  // When they are full, the chain first pays out those that have unlocked.
  const isFull = ledger.unlocking.length >= maxUnlocking;
  const chunks = ledger.unlocking.filter((chunk) => !isFull || chunk.era > era);
  if (chunks.length >= maxUnlocking)
    return fails(
      'NoMoreChunks',
      `${chain.spell(stash)} has ${chunks.length} sums unlocking, and may have no more.`,
    );
  const before = chain.stakeOf(stash);
  const refusal = chain.stake(stash, { kind: 'unbond', amount: least(asked, before) });
  if (refusal) return refusal;

  chain.addSpare(stash, totalOf(ledger.unlocking) - totalOf(chunks));
  const value = before - chain.stakeOf(stash);
  const last = chunks.at(-1);
  if (last?.era === era + bondingEras) last.value += value;
  else if (value > 0n) chunks.push({ value, era: era + bondingEras });
  ledger.unlocking = chunks;
  if (value !== asked) noteAmount(chain, stash, `unbonds ${chain.amount(value)}, its whole bond`);
  return null;
}

function rebond(chain: ChainModel, ledger: Ledger, asked: bigint): Refusal | null {
  const { stash, unlocking } = ledger;
  if (unlocking.length === 0) return fails('NoUnlockChunk', `${chain.spell(stash)} has nothing unlocking.`);
  const amount = least(asked, totalOf(unlocking));
  const refusal = chain.stake(stash, { kind: 'bond-extra', amount });
  if (refusal) return refusal;

  let wanted = amount;
  for (const chunk of unlocking.toReversed()) {
    const taken = least(wanted, chunk.value);
    chunk.value -= taken;
    wanted -= taken;
  }
  ledger.unlocking = unlocking.filter(({ value }) => value > 0n);
  if (amount < asked) noteAmount(chain, stash, `rebonds only ${chain.amount(amount)}, all that is unlocking`);
  return null;
}

const totalOf = (chunks: Ledger['unlocking']): bigint => sum(chunks.map(({ value }) => value));

function noteAmount(chain: ChainModel, stash: AccountId, what: string): void {
  chain.caveats.push({ code: 'other-amount', message: `${chain.spell(stash)} ${what}.` });
}

function chillOther(chain: ChainModel, signer: AccountId, stash: AccountId): Refusal | null {
  const ledger = chain.ledgerOf('stash', stash);
  if (!ledger) return notStash(chain, stash);
  const obstacle = ledger.controller === signer ? null : obstacleToChilling(chain, stash);
  if (obstacle)
    return fails(
      'CannotChillOther',
      `Only its own signer can chill ${chain.spell(stash)}, since ${obstacle}.`,
    );
  chain.state.nominationCounts.delete(stash);
  return chain.stake(stash, { kind: 'chill' });
}

function obstacleToChilling(chain: ChainModel, stash: AccountId): string | null {
  const {
    today,
    rules: { limits },
  } = chain.run;
  const { chillThreshold, nominationCounts } = chain.state;
  const { role, stake } = today.stakerOf(stash);
  if (role === 'idle')
    return (nominationCounts.get(stash) ?? 0) > limits.maxNominations ? null : 'it has no role';
  const [count, most] =
    role === 'nominator'
      ? [today.nominatorCount, limits.maxNominators]
      : [today.validatorCount, limits.maxValidators];
  if (chillThreshold === null) return 'the chain sets no chill threshold';
  if (most === Infinity) return `the chain sets no limit on ${role}s`;
  // The chain rounds a share to the nearest, and a half down.
  const threshold = Math.floor((chillThreshold * most + 49) / 100);
  if (count <= threshold) return `the chain has ${count} ${role}s, and that takes more than ${threshold}`;
  return stake < limits.leastBond[role] ? null : `its bond meets the minimum for a ${role}`;
}
