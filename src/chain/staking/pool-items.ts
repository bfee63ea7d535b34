// The storage of nomination pools that several readers share.
import { z } from 'zod';
import { account, amount, count, item, LENIENT } from './items.js';

export const POOLS = 'NominationPools';

const bondedPool = z.object({
  /** The first pools had no commission. */
  commission: z.object({ current: z.tuple([count, account]).optional() }).optional(),
  member_counter: count,
  points: amount,
  roles: z.object({ depositor: account, root: account.optional(), nominator: account.optional() }),
  state: z.object({ type: z.string() }),
});

export type BondedPool = z.output<typeof bondedPool>;

export const PoolItems = {
  bonded: item(POOLS, 'BondedPools', bondedPool),
  numbers: item(POOLS, 'ReversePoolIdLookup', count),
  members: item(POOLS, 'PoolMembers', z.object({ pool_id: count, points: amount }), LENIENT),
  minCreate: item(POOLS, 'MinCreateBond', amount),
  minJoin: item(POOLS, 'MinJoinBond', amount),
  maxCommission: item(POOLS, 'GlobalMaxCommission', count),
};

/** In parts per billion, after the chain's cap. */
export const commissionOf = ({ commission }: BondedPool, cap: number | null): number =>
  Math.min(commission?.current?.[0] ?? 0, cap ?? Infinity);
