import { isDeepStrictEqual } from 'node:util';
import type { SinceFreeze, Snapshot } from '../model/snapshot.js';
import { readPending } from './staking/bags.js';
import { readCallIndices } from './staking/call-indices.js';
import type { Position } from './staking/kind.js';
import { readPools } from './staking/pools.js';
import { readRules } from './staking/rules.js';
import { readSinceFreeze } from './staking/since-freeze.js';

type Today = Pick<Snapshot, 'rules' | 'callIndices' | 'pools' | 'sinceFreeze' | 'pendingInList'>;

/** What advice and dry runs go by, at this position. Unless `isWhole`, only the parts that take a call each. */
export async function readToday(position: Position, snapshot: Snapshot, isWhole: boolean): Promise<Today> {
  const { state } = position;
  const [rules, pendingInList, pools, sinceFreeze] = await Promise.all([
    readRules(position),
    readPending(state),
    isWhole && readPools(state),
    isWhole && snapshot.status !== 'projected' && readSinceFreeze(state, snapshot),
  ]);
  return {
    rules,
    callIndices: readCallIndices(state.runtime),
    ...(pools && { pools }),
    ...(sinceFreeze && isWorthKeeping(sinceFreeze, snapshot) && { sinceFreeze }),
    ...(pendingInList && { pendingInList }),
  };
}

/** A decided era's file should not vary with the head while nothing else does. */
function isWorthKeeping({ stakers, validators }: SinceFreeze, snapshot: Snapshot): boolean {
  return (
    snapshot.status === 'frozen' || stakers.length > 0 || !isDeepStrictEqual(validators, snapshot.validators)
  );
}
