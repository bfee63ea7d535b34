import { approversOf, NONE, type IndexedElection } from './indexed.js';

export interface Twins {
  /** The first of each set of twins, in order. Candidates with no approval are left out. */
  eldest: number[];
  /** The twin that comes after each candidate, or `NONE`. */
  next: Int32Array;
}

/**
 * Twins have equal approval and the same approvers, apart from voters who name nobody else: such a
 * voter carries no load until its one target wins. So twins tie in every round, the earlier goes
 * first, and only one of them need be scored at a time. An operator's validators are often twins.
 */
export function findTwins(election: IndexedElection): Twins {
  const { candidateIds, approvals, firstEdge } = election;
  const sharingApproval = new Map<number, number>();
  for (let candidate = 0; candidate < candidateIds.length; candidate++) {
    const approval = approvals.estimate(candidate);
    sharingApproval.set(approval, (sharingApproval.get(approval) ?? 0) + 1);
  }

  const twins: Twins = { eldest: [], next: new Int32Array(candidateIds.length).fill(NONE) };
  const youngest = new Map<string, number>();
  for (let candidate = 0; candidate < candidateIds.length; candidate++) {
    if (approvals.isZero(candidate)) continue;
    let elder: number | undefined;
    if (sharingApproval.get(approvals.estimate(candidate)) !== 1) {
      const shared = approversOf(election, candidate).filter(
        (voter) => firstEdge[voter + 1] - firstEdge[voter] > 1,
      );
      const signature = `${approvals.get(candidate)} ${shared.join()}`;
      elder = youngest.get(signature);
      youngest.set(signature, candidate);
    }
    if (elder === undefined) twins.eldest.push(candidate);
    else twins.next[elder] = candidate;
  }
  return twins;
}
