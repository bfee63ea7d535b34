// The pools' calls. Each ends in a staking call of the pool's own account.
import type { PoolAction, PoolState } from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type ChainModel } from './chain-model.js';

export function poolCall(chain: ChainModel, signer: AccountId, action: PoolAction): Refusal | null {
  if (action.kind === 'pool-join') return join(chain, signer, action.pool, action.amount);
  if (action.kind === 'pool-bond-extra') return bondExtra(chain, signer, action.amount);

  const { today, rules } = chain.run;
  const pool = chain.state.pools.get(action.pool);
  if (!pool) return notFound(action.pool);
  const deposit = today.poolOf(pool.account)?.depositorStake ?? 0n;
  const isOpenToAll = action.kind === 'pool-chill' && deposit < rules.limits.leastBond.nominator;
  if (!isOpenToAll && !pool.managers.includes(signer))
    return fails(
      'NotNominator',
      `${chain.spell(signer)} is neither the root nor the nominator of pool ${action.pool}.`,
    );
  return chain.stake(
    pool.account,
    action.kind === 'pool-chill' ? { kind: 'chill' } : { kind: 'nominate', targets: action.targets },
  );
}

const notFound = (pool: number): Refusal => fails('PoolNotFound', `There is no pool ${pool}.`);

function join(chain: ChainModel, signer: AccountId, number: number, amount: bigint): Refusal | null {
  const { members, pools, poolLimits } = chain.state;
  const [member, pool] = [members.get(signer), pools.get(number)];
  if (amount < poolLimits.minJoin)
    return fails('MinimumBondNotMet', `It takes ${chain.amount(poolLimits.minJoin)} to join a pool.`);
  if (member)
    return fails('AccountBelongsToOtherPool', `${chain.spell(signer)} is in pool ${member.pool} already.`);
  if (!pool) return notFound(number);
  if (pool.state !== 'Open') return fails('NotOpen', `Pool ${number} is not open.`);
  const isFull = pool.members >= poolLimits.perPool || poolLimits.placesLeft <= 0;
  const refusal =
    tooDiluted(chain, pool, number) ??
    (isFull ? fails('MaxPoolMembers', `There is no room for another member of pool ${number}.`) : null) ??
    addStake(chain, signer, pool, amount, 0n);
  if (refusal) return refusal;
  members.set(signer, { pool: number, rewards: 0n });
  pool.members++;
  poolLimits.placesLeft--;
  return null;
}

function bondExtra(chain: ChainModel, signer: AccountId, asked: bigint | 'rewards'): Refusal | null {
  const member = chain.state.members.get(signer);
  if (!member) return fails('PoolMemberNotFound', `${chain.spell(signer)} is in no pool.`);
  const { pool: number, rewards } = member;
  const pool = chain.state.pools.get(number);
  if (!pool) return notFound(number);
  if (pool.state === 'Destroying')
    return fails('CanNotChangeState', `Pool ${number} is being destroyed, and takes no stake.`);
  const refusal = addStake(chain, signer, pool, asked === 'rewards' ? rewards : asked, rewards);
  if (refusal) return refusal;
  member.rewards = 0n;
  if (asked === 'rewards')
    chain.caveats.push({
      code: 'other-amount',
      message: `The rewards of ${chain.spell(signer)} come to ${chain.amount(rewards)} at this block, and grow with each payout.`,
    });
  return null;
}

/** Slashes leave a pool with more points than stake. */
function tooDiluted(chain: ChainModel, { account, points }: PoolState, number: number): Refusal | null {
  return points < chain.stakeOf(account) * chain.state.poolLimits.pointsPerPlanck
    ? null
    : fails('OverflowRisk', `Pool ${number} has lost too much of its stake to take more.`);
}

/** `rewards` are paid to the member first. Unlike a bond of its own, the amount is not cut to fit. */
function addStake(
  chain: ChainModel,
  member: AccountId,
  pool: PoolState,
  amount: bigint,
  rewards: bigint,
): Refusal | null {
  const spare = chain.spareOf(member) + rewards;
  if (amount > spare)
    return fails('FundsUnavailable', `${chain.spell(member)} has only ${chain.amount(spare)} to stake.`);
  const before = chain.stakeOf(pool.account);
  const refusal = chain.stake(pool.account, { kind: 'bond-extra', amount });
  if (refusal) return refusal;
  chain.addSpare(member, rewards - amount);
  pool.points += before === 0n ? amount : (amount * pool.points) / before;
  if (member === pool.depositor) chain.run.today.addDeposit(pool.account, amount);
  return null;
}
