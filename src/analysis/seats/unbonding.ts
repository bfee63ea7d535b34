// The least that one or a few of a winner's backers must unbond to cost it the seat.
import { least, sum } from '../../election/numeric/amounts.js';
import { approversOf } from '../../election/numeric/indexed.js';
import type { Backer } from '../../election/types.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Planner } from '../plans/planner.js';
import { stakingLimitsOf } from '../state/staking-limits.js';
import { changeSinceFreeze, stakerToday } from '../state/today.js';
import { RoundSketch } from './round-sketch.js';
import { toRoundFigure } from './threshold.js';

const MOST_BACKERS = 5;
const DIGITS = 3;
/** A search ends within one part in this many, and another group must save as much. */
const PRECISION = 50n;

/**
 * For each winner, in edges over all runs: 4 runs at Polkadot's size, or twice that while nothing is found.
 * The search of a group is always finished.
 */
const EDGES_TO_SPEND = 1_000_000;

interface Unbonder {
  id: AccountId;
  bond: bigint;
  /** What it can unbond and still nominate. */
  most: bigint;
  /** The part of its stake that other winners have not used up, which is all that helps this one. */
  unspent: number;
}

/** How much each unbonds, or `null` if nothing under `ceiling` was found. A run confirms every answer. */
export type UnbondingSearch = (winner: number, ceiling: bigint | null) => Backer[] | null;

export function unbondingSearch(planner: Planner, mostRuns: number): UnbondingSearch {
  const { snapshot, rerun } = planner;
  const { election } = planner.prepared;
  const sketch = RoundSketch.of(election);
  const leastBond = stakingLimitsOf(snapshot).leastBond.nominator;
  const runsAllowed = Math.min(mostRuns, EDGES_TO_SPEND / (1 + election.edgeCandidate.length));

  return (winner, ceiling) => {
    const id = election.candidateIds[winner];
    const approvers = [...approversOf(election, winner)];
    const { lead, unspent } = sketch.greatestLeadOf(winner, approvers);
    const backers = approvers.flatMap((voter, at): Unbonder | [] => {
      const staker = stakerToday(snapshot, election.voters[voter].id);
      if (staker?.role !== 'nominator' || staker.stake <= leastBond || changeSinceFreeze(snapshot, staker.id))
        return [];
      return { id: staker.id, bond: staker.stake, most: staker.stake - leastBond, unspent: unspent[at] };
    });

    let runs = 0;
    let best: Backer[] | null = null;
    for (const { group, estimate } of groupsAmong(backers, lead * Number(snapshot.limits.voteFactor))) {
      const limit =
        ceiling === null ? mostOf(group) : least(mostOf(group), ceiling - 1n - ceiling / PRECISION);
      if (runs >= (best ? 1 : 2) * runsAllowed) break;
      const unseats = (amount: bigint): boolean => {
        runs++;
        const voters = sharedOut(amount, group).map(({ id, stake }, at) => ({
          id,
          stake: group[at].bond - stake,
        }));
        return !rerun.winners({ voters }, [id]).includes(id);
      };
      const amount = leastThat(unseats, toRoundFigure(limit, 'down', DIGITS), estimate);
      if (amount !== null) [best, ceiling] = [sharedOut(amount, group), amount];
    }
    return best;
  };
}

const mostOf = (group: readonly Unbonder[]): bigint => sum(group.map(({ most }) => most));

/** Each in turn unbonds all that it can, until the amount is reached. */
function sharedOut(amount: bigint, group: readonly Unbonder[]): Backer[] {
  return group.flatMap(({ id, most }) => {
    const stake = least(amount, most);
    amount -= stake;
    return stake > 0n ? { id, stake } : [];
  });
}

/**
 * Groups worth a try, the cheapest by the rounds first. The backers with the most unspent are the cheapest,
 * and only large ones can take off the whole lead, so each group has the former among more and more of the latter.
 */
function groupsAmong(backers: readonly Unbonder[], lead: number): { group: Unbonder[]; estimate: number }[] {
  const weightOf = ({ most, unspent }: Unbonder): number => Number(most) * unspent;
  const largest = backers.toSorted((a, b) => weightOf(b) - weightOf(a));
  const groups = new Map<string, { group: Unbonder[]; estimate: number }>();
  for (let count = 1; count <= largest.length; count++) {
    const group = largest
      .slice(0, count)
      .sort((a, b) => b.unspent - a.unspent)
      .slice(0, MOST_BACKERS);
    let [left, estimate, needed] = [lead, 0, 0];
    for (const backer of group) {
      if (left <= 0 && needed > 0) break;
      estimate += Math.min(Number(backer.most), Math.max(0, left) / backer.unspent);
      left -= weightOf(backer);
      needed++;
    }
    // Smaller backers only make a group weaker.
    if (left > 0 && count > MOST_BACKERS) break;
    const key = group
      .slice(0, needed)
      .map(({ id }) => id)
      .join();
    if (left <= 0 || count === Math.min(MOST_BACKERS, largest.length))
      groups.set(key, { group, estimate: left > 0 ? Infinity : estimate });
  }
  return [...groups.values()].sort((a, b) => a.estimate - b.estimate || 0);
}

/** In round figures, from 1 to `most`. The first tests are around the estimate. */
function leastThat(test: (amount: bigint) => boolean, most: bigint, estimate: number): bigint | null {
  let [fails, passes] = [0n, most + 1n];
  const probe = (exact: bigint): boolean => {
    const amount = least(most, toRoundFigure(exact, 'up', DIGITS));
    if (amount <= fails || amount >= passes) return false;
    if (test(amount)) passes = amount;
    else fails = amount;
    return true;
  };
  probe(estimate < Number(most) ? BigInt(Math.floor(estimate)) + 1n : most);
  if (passes > most) probe(fails + fails / 8n);
  if (passes > most) probe(most);
  if (passes > most) return null;
  if (fails === 0n) probe(passes - passes / 8n);
  while (passes - fails > passes / PRECISION && probe((fails + passes) / 2n));
  return passes;
}
