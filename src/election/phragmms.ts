// PhragMMS. The voters' stakes are divided among the winners from the first round on. In each round:
//
//   1. A candidate's score is the support that it would get, if its approvers gave it their unused
//      stake and their part of what each winner has above that same support.
//   2. The highest score wins, and the earlier candidate on a tie.
//   3. The winner's approvers move that stake, and then all the weights are balanced.
//
// This file and phragmms-weights.ts state the rule. phragmms-estimates.ts and the kernel only make it
// fast, and change no result.
import { approvalsFit } from './kernel/bounds.js';
import { Kernel } from './kernel/kernel.js';
import { divideToNearest } from './numeric/amounts.js';
import type { IndexedElection } from './numeric/indexed.js';
import { PhragmmsEstimates, type Scored } from './phragmms-estimates.js';
import { PortableWeights, type PhragmmsWeights } from './phragmms-weights.js';
import type { Contender, Round } from './types.js';
import { Allocation } from './weights/allocation.js';

export interface Solution {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  allocation: Allocation;
}

/** A candidate with no approval never wins, so seats can stay empty. Each round is appended to `trace`. */
export function phragmms(election: IndexedElection, iterations: number, trace?: Round[]): Solution {
  const allocation = new Allocation(election);
  const kernel = approvalsFit(election) ? Kernel.starting(allocation) : null;
  const weights: PhragmmsWeights = kernel ?? new PortableWeights(allocation);
  const scores = new PhragmmsEstimates(election, weights);
  const winners: number[] = [];

  while (winners.length < election.seats) {
    const highest = scores.takeHighest();
    if (!highest) break;
    winners.push(highest.candidate);
    const winner = contender(election, highest);
    if (trace) {
      const second = scores.peekHighest();
      trace.push({ round: winners.length, winner, runnerUp: second && contender(election, second) });
    }
    weights.moveStakeTo(highest.candidate, winner.score);
    weights.balance(iterations);
  }
  kernel?.writeBack();
  return { winners, allocation };
}

function contender(
  { candidateIds }: IndexedElection,
  { candidate, numerator, denominator }: Scored,
): Contender {
  const score = divideToNearest(numerator, denominator);
  return { id: candidateIds[candidate], score, support: score };
}
