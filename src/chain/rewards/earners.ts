import type { Earner } from '../../model/rewards.js';
import type { AccountId } from '../../model/snapshot.js';
import { Staking } from '../staking/items.js';
import { commissionOf, PoolItems } from '../staking/pool-items.js';
import type { BlockState } from '../state.js';
import { RewardItems } from './items.js';

export async function readEarners(state: BlockState, ids: readonly AccountId[]): Promise<Earner[]> {
  const keys = ids.map((id) => [id]);
  const [controllers, payees, memberships, numbers] = await Promise.all([
    state.values(Staking.bonded, keys),
    state.values(RewardItems.payee, keys),
    state.values(PoolItems.members, keys),
    state.values(PoolItems.numbers, keys),
  ]);
  return Promise.all(
    ids.map(async (id, at) => ({
      id,
      isBonded: controllers[at] !== null,
      hasPayee: controllers[at] !== null && (payees[at]?.type ?? 'None') !== 'None',
      memberOf: memberships[at]?.pool_id ?? null,
      pool: numbers[at] === null ? null : await readPool(state, numbers[at]),
    })),
  );
}

async function readPool(state: BlockState, id: number): Promise<Earner['pool']> {
  const [pool, cap] = await Promise.all([
    state.value(PoolItems.bonded, id),
    state.value(PoolItems.maxCommission),
  ]);
  return pool && { id, commission: commissionOf(pool, cap) };
}
