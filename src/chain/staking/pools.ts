import { greatest } from '../../election/numeric/amounts.js';
import type { Pool, Pools } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import { LENIENT, Staking } from './items.js';
import { PoolItems } from './pool-items.js';

/** Nothing on a chain that has no pools. */
export async function readPools(state: BlockState): Promise<Pools | undefined> {
  const listed = [...(await state.byAccount(PoolItems.numbers))].sort(([a], [b]) => (a < b ? -1 : 1));
  if (listed.length === 0) return undefined;
  const [{ toCreate, toJoin }, details, ledgers] = await Promise.all([
    state.several({ toCreate: PoolItems.minCreate, toJoin: PoolItems.minJoin }),
    state.values(
      { ...PoolItems.bonded, ...LENIENT },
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
    PoolItems.members,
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
