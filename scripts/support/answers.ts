import { solve } from '../../src/election/elect.js';
import { checkPjr, elect, type Election, type ElectOptions, type Score } from '../../src/election/index.js';
import { indexElection } from '../../src/election/numeric/indexed.js';
import { resolveMethod } from '../../src/election/options.js';

/** A result as the Rust reference writes it, and as the vectors hold it. */
export interface Answer {
  winners: { id: string; solverTotal: string; total: string; backers: Record<string, string> }[];
  score: Record<keyof Score, string>;
  pjr: boolean;
}

function scoreInDigits({ minimalStake, sumStake, sumStakeSquared }: Score): Answer['score'] {
  return { minimalStake: `${minimalStake}`, sumStake: `${sumStake}`, sumStakeSquared: `${sumStakeSquared}` };
}

export function engineAnswer(election: Election, options: ElectOptions): Answer {
  const { winners, score } = elect(election, options);
  const solved = solve(indexElection(election), resolveMethod(options));
  const solverTotals = solved.allocation.supports();
  return {
    winners: winners.map(({ id, total, own, backers }, round) => ({
      id,
      solverTotal: `${solverTotals.get(solved.winners[round])}`,
      total: `${total}`,
      backers: Object.fromEntries(
        (own > 0n ? [{ id, stake: own }, ...backers] : backers).map((backer) => [
          backer.id,
          `${backer.stake}`,
        ]),
      ),
    })),
    score: scoreInDigits(score),
    pjr: checkPjr(election, winners).passes,
  };
}
