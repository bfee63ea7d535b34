import type { IndexedElection } from '../numeric/indexed.js';
import type { Solution } from '../phragmms.js';
import { seqPhragmen } from '../seq-phragmen.js';
import type { Miner } from '../types.js';
import { Allocation } from '../weights/allocation.js';
import { balanceOnce } from '../weights/balance.js';
import { loadWeights } from '../weights/load-weights.js';
import { roundAsMiner } from './miner.js';

/** Rounds a copy of the weights as a miner would. Each call overwrites the last one's copy. */
export type Rounder = (miner: Miner, reduced: boolean) => Solution;

export function rounderOf({ winners, allocation }: Solution): Rounder {
  const copy = new Allocation(allocation.election);
  return (miner, reduced) => {
    copy.copyFrom(allocation);
    roundAsMiner(copy, miner, reduced);
    return { winners, allocation: copy };
  };
}

/**
 * Sequential Phragmén after 0, 1, 2, … balancing passes, at the cost of one pass each.
 * It ends where the chain's balancing would, since any higher count gives the same result.
 */
export function* eachIteration(election: IndexedElection): Generator<{ iterations: number; round: Rounder }> {
  const rounds = seqPhragmen(election);
  const allocation = loadWeights(election, rounds);
  const supports = allocation.supports();
  const round = rounderOf({ winners: rounds.winners, allocation });
  yield { iterations: 0, round };
  for (let iterations = 1, hadGap = true; hadGap; iterations++) {
    hadGap = balanceOnce(allocation, supports);
    yield { iterations, round };
  }
}
