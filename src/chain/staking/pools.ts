import { z } from 'zod';
import { greatest } from '../../election/numeric/amounts.js';
import type { Pool, Pools } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import { account, amount, count, item, LENIENT, Staking } from './items.js';

const PALLET = 'NominationPools';

const numbers = item(PALLET, 'ReversePoolIdLookup', count);
const bondedPools = item(
  PALLET,
  'BondedPools',
  z.object({
    points: amount,
    roles: z.object({ depositor: account, root: account.optional(), nominator: account.optional() }),
    state: z.object({ type: z.string() }),
  }),
  LENIENT,
);
const members = item(PALLET, 'PoolMembers', z.object({ points: amount }), LENIENT);
const MINIMUMS = {
  toCreate: item(PALLET, 'MinCreateBond', amount),
  toJoin: item(PALLET, 'MinJoinBond', amount),
};

/** Nothing on a chain that has no pools. */
export async function readPools(state: BlockState): Promise<Pools | undefined> {
  const listed = [...(await state.byAccount(numbers))].sort(([a], [b]) => (a < b ? -1 : 1));
  if (listed.length === 0) return undefined;
  const [{ toCreate, toJoin }, details, ledgers] = await Promise.all([
    state.several(MINIMUMS),
    state.values(
      bondedPools,
      listed.map(([, number]) => [number]),
    ),
    state.values(
      Staking.ledger,
      listed.map(([id]) => [id]),
    ),
  ]);
  const pools = details.flatMap((pool, at) =>
    pool ? { ...pool, id: listed[at][0], stake: ledgers[at]?.active ?? 0n } : [],
  );
  const depositors = await state.values(
    members,
    pools.map(({ roles }) => [roles.depositor]),
  );
  return {
    minDeposit: greatest(toCreate ?? 0n, toJoin ?? 0n),
    signers: pools.flatMap(({ id, roles: { root, nominator: signer = root } }) =>
      signer ? { id, signer } : [],
    ),
    all: pools.map(({ id, points, stake, state: { type } }, at): Pool => ({
      id,
      isDestroying: type === 'Destroying',
      depositorStake: points === 0n ? 0n : ((depositors[at]?.points ?? 0n) * stake) / points,
    })),
  };
}
