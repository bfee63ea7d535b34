import { MAX_SCORE } from './limits.js';
import { ascending, greatest } from './numeric/amounts.js';
import { approversOf, NONE, type IndexedElection } from './numeric/indexed.js';
import { roundOfEach, seqPhragmen, type PhragmenRounds } from './seq-phragmen.js';

/**
 * For each loser of sequential Phragmén, the stake with which one more voter, naming it alone, would
 * seat it; the least first. That voter carries no load, so it changes no round until its candidate
 * wins one, and the answer can be read off the rounds: the least approval that beats the winning
 * score in any of them. With `seats`, only that many rounds count.
 *
 * Doubles choose the round, and the amount for it is exact, so it always suffices. Another round can
 * be better only by the doubles' error, which is under 2^-52 of the approval for each edge summed.
 */
export function shortfalls(
  election: IndexedElection,
  rounds: PhragmenRounds,
  among: Iterable<number> = election.candidateIds.keys(),
  seats = rounds.winners.length,
): Map<number, bigint> {
  const lacking = approvalsNeeded(election, rounds, among, seats).map(([loser, needed]): [number, bigint] => [
    loser,
    greatest(1n, needed - election.approvals.get(loser)),
  ]);
  return new Map(lacking.sort(([, a], [, b]) => ascending(a, b)));
}

/**
 * The same from the other side: how much of a winner's approval could go, from voters who name it
 * alone, and leave it a seat. Until it wins, the rounds are those of the election without it.
 * `null` if no other candidate could take the seat.
 */
export function surplus(election: IndexedElection, winner: number): bigint | null {
  const { approvals } = election;
  const approval = approvals.get(winner);
  approvals.set(winner, 0n);
  const without = seqPhragmen(election);
  approvals.set(winner, approval);
  const [found] = approvalsNeeded(election, without, [winner], without.winners.length);
  return found ? greatest(0n, approval - found[1]) : null;
}

function approvalsNeeded(
  election: IndexedElection,
  rounds: PhragmenRounds,
  among: Iterable<number>,
  seats: number,
): [loser: number, approval: bigint][] {
  if (seats === 0) return [];
  const { voters, stakes, firstEdge, edgeCandidate } = election;
  const { scores, roundBeforeEdge } = rounds.loads();
  const estimates = Float64Array.from(scores, Number);
  const roundOf = roundOfEach(election, rounds.winners.slice(0, seats));
  const loadAdded = new Float64Array(seats);

  const bestRoundFor = (approvers: Int32Array): number => {
    loadAdded.fill(0);
    for (const voter of approvers) {
      for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
        const round = roundOf[edgeCandidate[edge]];
        const before = roundBeforeEdge[edge];
        if (round !== NONE)
          loadAdded[round] +=
            stakes.estimate(voter) * (estimates[round] - (before === NONE ? 0 : estimates[before]));
      }
    }
    let best = 0;
    for (
      let round = 0, carried = Number(MAX_SCORE), least = Infinity;
      round < seats;
      carried += loadAdded[round++]
    ) {
      if (carried / estimates[round] >= least) continue;
      least = carried / estimates[round];
      best = round;
    }
    return best;
  };

  const loadBefore = (round: number, voter: number): bigint => {
    let latest = NONE;
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      if (roundOf[edgeCandidate[edge]] < round) latest = Math.max(latest, roundOf[edgeCandidate[edge]]);
    }
    return latest === NONE ? 0n : scores[latest];
  };

  return [...among]
    .filter((candidate) => roundOf[candidate] === NONE)
    .map((candidate): [number, bigint] => {
      const approvers = approversOf(election, candidate);
      const round = bestRoundFor(approvers);
      let carried = MAX_SCORE;
      for (const voter of approvers) carried += loadBefore(round, voter) * voters[voter].stake;
      return [candidate, carried / scores[round] + 1n];
    });
}
