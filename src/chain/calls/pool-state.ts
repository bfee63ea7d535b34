import { z } from 'zod';
import { greatest } from '../../election/numeric/amounts.js';
import { BILLION } from '../../election/rounding/shares.js';
import { ROOT, type Call, type CallState, type PoolState } from '../../model/call.js';
import { poolAccount } from '../../model/pool-accounts.js';
import { amount, count, item } from '../staking/items.js';
import { commissionOf, PoolItems, POOLS, type BondedPool } from '../staking/pool-items.js';
import type { BlockState } from '../state.js';
import { balances, byKey } from './items.js';

const WHOLE = BigInt(BILLION);
/** A reward counter is planck per point, in fixed point. */
const COUNTER_UNIT = 10n ** 18n;

const member = z.object({ pool_id: count, points: amount, last_recorded_reward_counter: amount });
const rewardPool = z.object({
  last_recorded_reward_counter: amount,
  last_recorded_total_payouts: amount,
  total_rewards_claimed: amount,
  total_commission_claimed: amount.default(0n),
});
const SETTINGS = {
  minJoin: PoolItems.minJoin,
  perPool: item(POOLS, 'MaxPoolMembersPerPool', count),
  maxMembers: item(POOLS, 'MaxPoolMembers', count),
  members: item(POOLS, 'CounterForPoolMembers', count),
  maxCommission: PoolItems.maxCommission,
};

export async function readPoolState(
  state: BlockState,
  calls: readonly Call[],
): Promise<Pick<CallState, 'pools' | 'members' | 'poolLimits'>> {
  const { runtime } = state;
  const palletId = runtime.constant(POOLS, 'PalletId', z.string()) ?? '';
  const signers = calls.flatMap(({ action, origin }) =>
    action.kind.startsWith('pool-') && origin !== ROOT ? origin : [],
  );
  const members = await byKey(state, item(POOLS, 'PoolMembers', member), signers);
  const joined = Array.from(members.values(), ({ pool_id }) => pool_id);
  const named = calls.flatMap(({ action }) => ('pool' in action ? action.pool : []));
  const [settings, pools, rewardPools, pots] = await Promise.all([
    state.several(SETTINGS),
    byKey(state, PoolItems.bonded, [...joined, ...named]),
    byKey(state, item(POOLS, 'RewardPools', rewardPool), joined),
    byKey(
      state,
      balances,
      joined.map((number) => poolAccount(palletId, number, 'rewards')),
    ),
  ]);
  const deposit = runtime.constant('Balances', 'ExistentialDeposit', amount) ?? 0n;

  /** Its share of what has come into the pool's pot since it last claimed, after the pool's commission. */
  const rewardsOf = ({
    pool_id,
    points,
    last_recorded_reward_counter: claimedTo,
  }: z.output<typeof member>): bigint => {
    const [bonded, book] = [pools.get(pool_id), rewardPools.get(pool_id)];
    if (!bonded?.points || !book) return 0n;
    const pot = greatest(0n, (pots.get(poolAccount(palletId, pool_id, 'rewards'))?.free ?? 0n) - deposit);
    const everPaidIn = pot + book.total_rewards_claimed + book.total_commission_claimed;
    const fresh = greatest(0n, everPaidIn - book.last_recorded_total_payouts);
    const rate = commissionOf(bonded, settings.maxCommission);
    const commission = (fresh * BigInt(rate) + WHOLE / 2n - 1n) / WHOLE;
    const counter = book.last_recorded_reward_counter + ((fresh - commission) * COUNTER_UNIT) / bonded.points;
    return (greatest(0n, counter - claimedTo) * points) / COUNTER_UNIT;
  };
  const stateOf = (number: number, { roles, points, member_counter, state }: BondedPool): PoolState => ({
    account: poolAccount(palletId, number),
    state: state.type,
    depositor: roles.depositor,
    managers: [roles.root ?? [], roles.nominator ?? []].flat(),
    members: member_counter,
    points,
  });
  return {
    pools: new Map(Array.from(pools, ([number, each]) => [number, stateOf(number, each)])),
    members: new Map(
      Array.from(members, ([id, each]) => [id, { pool: each.pool_id, rewards: rewardsOf(each) }]),
    ),
    poolLimits: {
      minJoin: settings.minJoin ?? 0n,
      perPool: settings.perPool ?? Infinity,
      placesLeft: (settings.maxMembers ?? Infinity) - (settings.members ?? 0),
      pointsPerPlanck: runtime.constant(POOLS, 'MaxPointsToBalance', amount) ?? 0n,
    },
  };
}
