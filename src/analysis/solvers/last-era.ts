// The last decided era's winners, as a solver. Where a better miner than ours is at work, they show it.
import { ascending, sum } from '../../election/numeric/amounts.js';
import { approversOf, type IndexedElection } from '../../election/numeric/indexed.js';
import { hasEdge } from '../../election/score.js';
import type { Winner } from '../../election/types.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { PreparedElection } from '../run/prepared-election.js';

/** Each takes a max-min flow. An ordinary era needs none. */
const MOST_SWAPS = 8;

/** In percent of the least support. The usual methods differ by about half of it, and luck can give as much. */
export const LAST_ERA_LEAD = 2;

/** Candidates' indices, with the greatest least support that any weights give them, in votes. */
export interface RatedWinners {
  winners: readonly number[];
  leastSupport: bigint;
}

export const rated = (election: IndexedElection, winners: readonly number[]): RatedWinners => ({
  winners,
  leastSupport: winners.length === 0 ? 0n : raiseLeastSupport(election, winners, 0).certificate.bound,
});

/** The winners of a run that have any backing. */
export const ratedRun = (election: IndexedElection, winners: readonly Winner[]): RatedWinners =>
  rated(
    election,
    winners.filter(hasEdge).flatMap(({ id }) => election.candidateIndex.get(id) ?? []),
  );

/** Whether `a` is more than that many percent above `b`. */
export const isAhead = (a: bigint, b: bigint, percent: number): boolean =>
  100n * a > BigInt(100 + percent) * b;

/** The last era's winners, where they show that a miner does clearly better than `ours`. */
export function lastEraAhead(prepared: PreparedElection, ours: RatedWinners): RatedWinners | null {
  if (!mayLastEraBeAhead(prepared.snapshot, ours.leastSupport)) return null;
  const last = lastEraWinners(prepared, ours);
  return last && isAhead(last.leastSupport, ours.leastSupport, LAST_ERA_LEAD) ? last : null;
}

/**
 * It takes no flow. The miner must have been seen to do better than that many votes: in the last era, and
 * in this one too if the chain has accepted a solution.
 */
export function mayLastEraBeAhead(
  { previous, queuedScore, limits }: Snapshot,
  leastSupport: bigint,
): boolean {
  if (!previous?.winners.length) return false;
  const seen = previous.winners.map(({ total }) => total / limits.voteFactor);
  if (queuedScore) seen.push(queuedScore.minimalStake);
  return seen.every((support) => isAhead(support, leastSupport, LAST_ERA_LEAD));
}

/**
 * Those that have left, or lack the stake to do better than `ours`, make way for winners of ours.
 * `null` where there is no last era, or that leaves nothing but `ours`.
 */
export function lastEraWinners(
  { snapshot, election }: PreparedElection,
  ours: RatedWinners,
): RatedWinners | null {
  const { candidateIndex, approvals } = election;
  const kept = (snapshot.previous?.winners ?? [])
    .toSorted((a, b) => ascending(b.total, a.total))
    .flatMap(({ id }) => candidateIndex.get(id) ?? [])
    .filter((candidate) => approvals.get(candidate) >= ours.leastSupport && !approvals.isZero(candidate));
  let winners = [...new Set([...kept, ...ours.winners])].slice(0, ours.winners.length);
  const isOurs = new Set(ours.winners);
  for (let swaps = 0; !winners.every((winner) => isOurs.has(winner)); swaps++) {
    const { allocation, certificate } = raiseLeastSupport(election, winners, 0);
    // Any miner would take a candidate whose otherwise idle stake alone beats the weakest winner's support.
    const overlooked = swaps < MOST_SWAPS ? mostOverlooked(election, winners, certificate.bound) : null;
    if (overlooked === null) return { winners, leastSupport: certificate.bound };
    const supports = allocation.supports();
    winners = [overlooked, ...winners.toSorted((a, b) => supports.compare(a, b)).slice(1)];
  }
  return null;
}

function mostOverlooked(election: IndexedElection, winners: readonly number[], above: bigint): number | null {
  const isActive = new Uint8Array(election.voters.length);
  for (const winner of winners) for (const voter of approversOf(election, winner)) isActive[voter] = 1;
  const seated = new Set(winners);
  let best = { candidate: null as number | null, idle: above };
  for (const candidate of election.candidateIds.keys()) {
    if (seated.has(candidate)) continue;
    const idlers = approversOf(election, candidate).filter((voter) => !isActive[voter]);
    const idle = sum(Array.from(idlers, (voter) => election.voters[voter].stake));
    if (idle > best.idle) best = { candidate, idle };
  }
  return best.candidate;
}
