import { approversOf, NONE, type IndexedElection } from './numeric/indexed.js';

export interface Twins {
  /** The first of each set of twins. Candidates with no approval are left out. */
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
  const { candidateIds, approvals } = election;
  const compare = (a: number, b: number): number =>
    approvals.compare(a, b) || compareSharedApprovers(election, a, b);
  const line = [...candidateIds.keys()].filter((candidate) => !approvals.isZero(candidate)).sort(compare);
  const twins: Twins = { eldest: [], next: new Int32Array(candidateIds.length).fill(NONE) };
  line.forEach((candidate, at) => {
    if (at > 0 && compare(line[at - 1], candidate) === 0) twins.next[line[at - 1]] = candidate;
    else twins.eldest.push(candidate);
  });
  return twins;
}

/** An order on the lists of approvers who also name another candidate. */
function compareSharedApprovers(election: IndexedElection, a: number, b: number): number {
  const { firstEdge } = election;
  const ofA = approversOf(election, a);
  const ofB = approversOf(election, b);
  const namesOnlyOne = (voter: number): boolean => firstEdge[voter + 1] - firstEdge[voter] === 1;
  for (let atA = 0, atB = 0; ; atA++, atB++) {
    if (atA < ofA.length && atB < ofB.length && ofA[atA] === ofB[atB]) continue;
    while (atA < ofA.length && namesOnlyOne(ofA[atA])) atA++;
    while (atB < ofB.length && namesOnlyOne(ofB[atB])) atB++;
    if (atA === ofA.length || atB === ofB.length) return ofA.length - atA - (ofB.length - atB);
    if (ofA[atA] !== ofB[atB]) return ofA[atA] - ofB[atB];
  }
}
