import type { IndexedElection } from '../../election/numeric/indexed.js';
import { backersWithOwn } from '../../election/score.js';
import type { Winner } from '../../election/types.js';
import type { Allocation } from '../../election/weights/allocation.js';
import type { SolutionRules } from './types.js';

/** Counts one winner's backers, and says of each whether there is still room for it. */
function doorkeeper({ maxBackers, maxBackersPerPage, pageOf }: SolutionRules): (voter: number) => boolean {
  const onPage: number[] = [];
  let admitted = 0;
  return (voter) => {
    const page = pageOf[voter];
    onPage[page] ??= 0;
    if (admitted >= maxBackers || onPage[page] >= maxBackersPerPage) return false;
    admitted++;
    onPage[page]++;
    return true;
  };
}

export function keepsBackerLimits(
  { voters }: IndexedElection,
  winners: readonly Winner[],
  rules: SolutionRules,
): boolean {
  const indexOf = new Map(voters.map(({ id }, voter) => [id, voter]));
  return winners.every((winner) => {
    const admits = doorkeeper(rules);
    return backersWithOwn(winner).every(({ id }) => admits(indexOf.get(id) ?? 0));
  });
}

/**
 * Drops the smallest backers of a winner that has too many, but never its own stake. A voter's
 * shares must add up, so what it gave there goes to another of its winners. Says if any was dropped.
 */
export function trimBackers(allocation: Allocation, rules: SolutionRules): boolean {
  const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
  const backers = election.candidateIds.map((): { voter: number; edge: number; isOwn: boolean }[] => []);
  election.voters.forEach(({ id }, voter) => {
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++)
      backers[edgeWinner[edge]].push({ voter, edge, isOwn: id === election.candidateIds[edgeWinner[edge]] });
  });

  const trimmed = new Set<number>();
  for (const list of backers) {
    if (list.length <= Math.min(rules.maxBackers, rules.maxBackersPerPage)) continue;
    list.sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || weights.compare(b.edge, a.edge));
    const admits = doorkeeper(rules);
    for (const { voter, edge } of list) {
      if (admits(voter)) continue;
      weights.set(edge, 0n);
      trimmed.add(voter);
    }
  }
  if (trimmed.size === 0) return false;

  allocation.dropEmptyEdges();
  for (const voter of trimmed) {
    const others = allocation.weightsOf(voter).slice(1);
    const rest = others.reduce((left, weight) => left - weight, election.voters[voter].stake);
    if (endEdge[voter] > firstEdge[voter]) weights.set(firstEdge[voter], rest);
  }
  return true;
}
