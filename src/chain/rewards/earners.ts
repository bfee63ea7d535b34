import { z } from 'zod';
import type { Earner } from '../../model/rewards.js';
import type { AccountId } from '../../model/snapshot.js';
import { account, count, item, LENIENT, Staking } from '../staking/items.js';
import type { BlockState } from '../state.js';
import { RewardItems } from './items.js';

const PALLET = 'NominationPools';

const poolNumbers = item(PALLET, 'ReversePoolIdLookup', count);
const members = item(PALLET, 'PoolMembers', z.object({ pool_id: count }), LENIENT);
const commissionCap = item(PALLET, 'GlobalMaxCommission', count);
/** The first pools had no commission. */
const pools = item(
  PALLET,
  'BondedPools',
  z.object({ commission: z.object({ current: z.tuple([count, account]).optional() }).optional() }),
);

export async function readEarners(state: BlockState, ids: readonly AccountId[]): Promise<Earner[]> {
  const keys = ids.map((id) => [id]);
  const [controllers, payees, memberships, numbers] = await Promise.all([
    state.values(Staking.bonded, keys),
    state.values(RewardItems.payee, keys),
    state.values(members, keys),
    state.values(poolNumbers, keys),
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
  const [pool, cap] = await Promise.all([state.value(pools, id), state.value(commissionCap)]);
  return pool && { id, commission: Math.min(pool.commission?.current?.[0] ?? 0, cap ?? Infinity) };
}
