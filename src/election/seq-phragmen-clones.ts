import { approversOf, NONE, type IndexedElection } from './numeric/indexed.js';

export interface Clones {
  /** The first of each set of clones. Candidates with no approval are left out. */
  first: number[];
  /** The clone that comes after each candidate, or `NONE`. */
  next: Int32Array;
}

/**
 * Clones have equal approval and the same approvers, apart from voters who name nobody else: such a
 * voter carries no load until its one target wins. So clones tie in every round, the earlier goes
 * first, and only one of them need be scored at a time. An operator's validators are often clones.
 */
export function findClones(election: IndexedElection): Clones {
  const { candidateIds, approvals } = election;
  const compare = (a: number, b: number): number =>
    approvals.compare(a, b) || compareSharedApprovers(election, a, b);
  const line = [...candidateIds.keys()].filter((candidate) => !approvals.isZero(candidate));
  const clones: Clones = { first: [], next: new Int32Array(candidateIds.length).fill(NONE) };
  // Often no two approvals are equal, which a sort of doubles shows several times sooner.
  const sizes = approvals.estimates().sort();
  if (sizes.every((size, at) => size === 0 || at === 0 || size > sizes[at - 1]))
    return { first: line, next: clones.next };
  line.sort(compare).forEach((candidate, at) => {
    if (at > 0 && compare(line[at - 1], candidate) === 0) clones.next[line[at - 1]] = candidate;
    else clones.first.push(candidate);
  });
  return clones;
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
