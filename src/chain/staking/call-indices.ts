import type { CallIndices } from '../../model/snapshot.js';
import type { Runtime } from '../runtime.js';

/** The arguments that a plan writes, as `Runtime.callShape` names them. */
const SHAPES: Record<keyof CallIndices, [pallet: string, call: string, shape: string]> = {
  bond: ['Staking', 'bond', 'value: compact, payee: Staked'],
  bondExtra: ['Staking', 'bond_extra', 'max_additional: compact'],
  unbond: ['Staking', 'unbond', 'value: compact'],
  nominate: ['Staking', 'nominate', 'targets: list of Id'],
  poolNominate: ['NominationPools', 'nominate', 'pool_id: u32, validators: list of AccountId32'],
  batchAll: ['Utility', 'batch_all', 'calls: list of calls'],
};

/** A call with other arguments than those is left out, so that no plan gives bytes that would mean something else. */
export function readCallIndices(runtime: Runtime): CallIndices {
  return Object.fromEntries(
    Object.entries(SHAPES).flatMap(([name, [pallet, call, shape]]) => {
      const found = runtime.callShape(pallet, call);
      return found?.shape === shape ? [[name, found.index]] : [];
    }),
  );
}
