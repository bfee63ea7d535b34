import type { IndexedElection } from '../numeric/indexed.js';

/**
 * The kernel adds no more than two numbers under this, so all fits a signed 64-bit integer. Under it must be:
 *
 * - every stake times its number of targets, which no voter's list adds up to more than;
 * - every support at the start. Balancing raises the greatest only by leftovers, under 2^37 in all;
 * - every approval that the kernel divides by, and for PhragMMS all of them, since a support can reach one.
 */
export const KERNEL_BOUND = 2n ** 62n;

const BOUND = Number(KERNEL_BOUND);

/** Sequential Phragmén's loads have 32 bits more. Only approvals over 2^66, or of a few billion planck, miss this range. */
export const loadFits = (load: bigint): boolean => load >= KERNEL_BOUND && load < KERNEL_BOUND << 32n;

/** With less, a score would overflow before `loadFits` could refuse it. */
export const LEAST_APPROVAL = 2n ** 35n;

export function stakesFit({ stakes, firstEdge }: IndexedElection): boolean {
  for (let voter = 0; voter < stakes.low.length; voter++)
    if (stakes.estimate(voter) * (firstEdge[voter + 1] - firstEdge[voter]) >= BOUND) return false;
  return true;
}

export const approvalsFit = ({ approvals, candidateIds }: IndexedElection): boolean =>
  candidateIds.every((_, candidate) => approvals.estimate(candidate) < BOUND);
