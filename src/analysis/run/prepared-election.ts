import { electIndexed } from '../../election/elect.js';
import { indexElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { resolveMethod, type Method } from '../../election/options.js';
import type { ElectionResult, ElectOptions, Voter } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { Progress } from '../../messages/progress.js';
import type { ElectionInput, Snapshot, Staker } from '../../model/snapshot.js';
import { skipReason, toVoter } from '../../model/voter-limit.js';

export interface RunOptions extends ElectOptions {
  /** The input's seats are the question's, and not the source's. A plan's scenario then sets them too. */
  areSeatsSupposed?: boolean;
  /** How many trials give the odds. Absent or 0, there are none. */
  trials?: number;
  /** The snapshot before any change that the question supposes. It sets how much the trials move. */
  asRead?: Snapshot;
  /** Self-stake enters the election even where the chain's voter limit would cut it. */
  allSelfStake?: boolean;
  /** The pages that the collators' own solution covers, which metadata does not publish. */
  unsignedPages?: number;
  onProgress?: (progress: Progress) => void;
}

/** A snapshot's election as the options shape it, ready to run. Its amounts are votes. */
export interface PreparedElection {
  snapshot: Snapshot;
  election: IndexedElection;
  method: Method;
}

export function inputOf({ input, era }: Snapshot): ElectionInput {
  if (input) return input;
  throw new InputError(
    `The input of era ${era} is not available, so its election cannot be run. Use an archive node, or a snapshot saved in time.`,
  );
}

export function prepareElection(snapshot: Snapshot, options: RunOptions): PreparedElection {
  const method = methodOf(snapshot, options);
  const { candidates, seats } = inputOf(snapshot);
  if (seats === null) throw new InputError('This source names no number of seats. Give it with --seats.');
  return {
    snapshot,
    method,
    election: indexElection({ seats, candidates, voters: votersOf(snapshot, options) }),
  };
}

function methodOf({ chain }: Snapshot, options: RunOptions): Method {
  const isClassic = chain !== null && chain.staking !== 'async' && options.algorithm !== 'phragmms';
  return resolveMethod({ ...options, miner: options.miner ?? (isClassic ? 'classic' : 'signed') });
}

export function votersOf(snapshot: Snapshot, options: RunOptions): Voter[] {
  const input = inputOf(snapshot);
  const voters = votersOfLastPages(input, pagesSolvedOf(snapshot, options));
  if (!options.allSelfStake) return voters;
  const { voteFactor } = snapshot.limits;
  const isIn = new Set(voters.map(({ id }) => id));
  const selfVotes = [
    ...input.voters.filter(isSelfVote),
    ...selfStakeLeftOut(snapshot).map((staker) => toVoter(staker, voteFactor)),
  ];
  return voters.concat(selfVotes.filter(({ id }) => !isIn.has(id)));
}

export const isSelfVote = ({ id, targets }: Pick<Voter, 'id' | 'targets'>): boolean =>
  targets.length === 1 && targets[0] === id;

/** The last pages hold the head of the queue. */
export function votersOfLastPages({ voters, pageSizes }: ElectionInput, pages: number): Voter[] {
  return voters.slice(voters.length - pageSizes.slice(-pages).reduce((a, b) => a + b, 0));
}

/** Candidates with a bond that has no place in the input. */
export function selfStakeLeftOut({ staking, input, limits }: Snapshot): Staker[] {
  if (!staking || !input) return [];
  const running = new Set(input.candidates);
  const out = new Set(staking.leftOut.flatMap(({ id }) => (running.has(id) ? id : [])));
  return [...staking.queue, ...staking.unlisted].filter(
    (staker) => staker.role === 'validator' && out.has(staker.id) && !skipReason(staker, limits.voteFactor),
  );
}

/** How many pages, from the head of the queue, the miner takes. */
export function pagesSolvedOf({ limits }: Snapshot, options: RunOptions): number {
  if (options.miner !== 'unsigned') return Infinity;
  const pages = options.unsignedPages ?? limits.unsignedPages ?? (limits.pages === 1 ? Infinity : null);
  if (pages === null)
    throw new InputError(
      "The chain does not publish how many pages its collators' solution covers. Give it with --unsigned-pages.",
    );
  return pages;
}

export const run = ({ election, method }: PreparedElection, trace?: boolean): ElectionResult =>
  electIndexed(election, method, trace);

/** The ids in `list` that `other` lacks, in order. */
export function missingFrom(other: Iterable<{ id: string }>, list: readonly { id: string }[]): string[] {
  const ids = new Set(Array.from(other, ({ id }) => id));
  return list.flatMap(({ id }) => (ids.has(id) ? [] : id));
}
