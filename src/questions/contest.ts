import { prepareElection, type RunOptions } from '../analysis/run/prepared-election.js';
import { contestOf, type Contested } from '../analysis/solvers/contested.js';
import type { Snapshot } from '../model/snapshot.js';
import { DEFAULT_SECONDS } from './options/solvers.js';
import type { Context } from './question.js';

interface ContestOptions extends RunOptions {
  time?: number;
  signal?: AbortSignal;
}

/** On the whole input, since a recipe that the user chose binds no other miner. */
export async function runContest(
  snapshot: Snapshot,
  { allSelfStake, time = DEFAULT_SECONDS, signal, onProgress }: ContestOptions,
  context: Context,
): Promise<Contested> {
  const prepared = prepareElection(snapshot, { allSelfStake });
  return contestOf(prepared, await context.optimize(prepared, { seconds: time, signal, onProgress }));
}
