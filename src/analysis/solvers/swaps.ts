// Once the least support can rise no further, the rest of the score decides.
import { approversOf, targetsOf } from '../../election/numeric/indexed.js';
import type { Incumbent } from './incumbent.js';

/** In edges, over all the swaps that are tried: a few seconds. */
const MOST_WORK = 10_000_000;

/** Swaps a winner for a loser while that improves the score. */
export function swapWhileBetter(incumbent: Incumbent): void {
  let tries = Math.ceil(MOST_WORK / (incumbent.election.edgeCandidate.length + 5_000));
  for (let before: readonly number[] = []; before !== incumbent.winners;) {
    before = incumbent.winners;
    for (const { leaving, entering } of swapsThatLoseNoStake(incumbent)) {
      if (tries-- === 0) return;
      incumbent.try(before.map((winner) => (winner === leaving ? entering : winner)));
      if (incumbent.winners !== before) break;
    }
  }
}

interface Swap {
  leaving: number;
  entering: number;
  gain: number;
}

/** Those that bring in the most stake come first. Doubles only set the order. */
function swapsThatLoseNoStake({ election, winners, reached }: Incumbent): Swap[] {
  const seated = new Set(winners);
  const winnersOf = election.voters.map((_, voter) =>
    targetsOf(election, voter).filter((each) => seated.has(each)),
  );
  const soleStake = new Float64Array(election.candidateIds.length);
  winnersOf.forEach((own, voter) => {
    if (own.length === 1) soleStake[own[0]] += election.stakes.estimate(voter);
  });

  const swaps: Swap[] = [];
  for (const entering of election.candidateIds.keys()) {
    if (
      seated.has(entering) ||
      election.approvals.isZero(entering) ||
      election.approvals.get(entering) < reached
    )
      continue;
    let idle = 0;
    const lost = soleStake.slice();
    for (const voter of approversOf(election, entering)) {
      if (winnersOf[voter].length === 0) idle += election.stakes.estimate(voter);
      if (winnersOf[voter].length === 1) lost[winnersOf[voter][0]] -= election.stakes.estimate(voter);
    }
    for (const leaving of winners)
      if (idle >= lost[leaving]) swaps.push({ leaving, entering, gain: idle - lost[leaving] });
  }
  return swaps.sort((a, b) => b.gain - a.gain);
}
