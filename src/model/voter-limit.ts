import { MAX_STAKE } from '../election/limits.js';
import type { Voter } from '../election/types.js';
import type { LeftOut, LeftOutReason, Limits, Staker, StakingState } from './snapshot.js';

interface VoterSelection {
  /** Page 0 first, as the solver takes them. */
  voters: Voter[];
  pageSizes: number[];
  /** Every staker that got no place: the queue in order, and then those outside it. */
  leftOut: LeftOut[];
}

export function toVote(planck: bigint, voteFactor: bigint): bigint {
  const vote = voteFactor === 1n ? planck : planck / voteFactor;
  return vote > MAX_STAKE ? MAX_STAKE : vote;
}

/** Why the chain would pass over this staker wherever it stood in the queue. */
export function skipReason(staker: Staker, voteFactor: bigint): LeftOutReason | null {
  if (staker.stake < voteFactor) return 'no-stake';
  if (staker.role === 'idle') return 'no-role';
  return staker.role === 'nominator' && staker.targets.length === 0 ? 'no-targets' : null;
}

export function toVoter({ id, stake, role, targets }: Staker, voteFactor: bigint): Voter {
  return { id, stake: toVote(stake, voteFactor), targets: role === 'validator' ? [id] : targets };
}

/**
 * The place in the queue after each page's last voter, from the head on. A page ends when it is full
 * or twice its size has been visited, and the next one resumes after the last voter taken.
 */
export function pageEndsOf(
  isSkipped: Uint8Array,
  listSize: number,
  { pages, votersPerPage }: Pick<Limits, 'pages' | 'votersPerPage'>,
): number[] {
  const pageSize = Math.min(votersPerPage ?? Infinity, listSize);
  const ends: number[] = [];
  let resumeAt = 0;
  while (ends.length < pages) {
    const end = Math.min(isSkipped.length, resumeAt + 2 * pageSize);
    for (let place = resumeAt, taken = 0; place < end && taken < pageSize; place++) {
      if (isSkipped[place]) continue;
      taken++;
      resumeAt = place + 1;
    }
    ends.push(resumeAt);
  }
  return ends;
}

export const skippedIn = (queue: readonly Staker[], voteFactor: bigint): Uint8Array =>
  new Uint8Array(queue.map((staker) => (skipReason(staker, voteFactor) ? 1 : 0)));

/** Fills the snapshot's pages from the queue as the chain does. */
export function selectVoters(
  { queue, listSize, unlisted }: Pick<StakingState, 'queue' | 'listSize' | 'unlisted'>,
  limits: Pick<Limits, 'pages' | 'votersPerPage' | 'voteFactor'>,
): VoterSelection {
  const { voteFactor } = limits;
  const isSkipped = skippedIn(queue, voteFactor);
  const filled: Voter[][] = [];
  let resumeAt = 0;
  for (const end of pageEndsOf(isSkipped, listSize, limits)) {
    const page: Voter[] = [];
    for (; resumeAt < end; resumeAt++)
      if (!isSkipped[resumeAt]) page.push(toVoter(queue[resumeAt], voteFactor));
    filled.unshift(page);
  }

  const leftOut: LeftOut[] = [];
  queue.forEach((staker, place) => {
    const reason = skipReason(staker, voteFactor) ?? (place >= resumeAt ? 'below-cut' : null);
    if (reason) leftOut.push({ id: staker.id, reason });
  });
  for (const { id, role } of unlisted)
    leftOut.push({ id, reason: role === 'idle' ? 'no-role' : 'not-in-list' });
  return { voters: filled.flat(), pageSizes: filled.map((page) => page.length), leftOut };
}
