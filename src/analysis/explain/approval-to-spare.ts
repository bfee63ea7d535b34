import { electWinners } from '../../election/elect.js';
import { least } from '../../election/numeric/amounts.js';
import { amendElection, approversOf, targetsOf } from '../../election/numeric/indexed.js';
import type { Voter, Winner } from '../../election/types.js';
import { findThreshold } from '../plan/threshold.js';
import type { PreparedElection, RunOptions } from '../prepared-election.js';

/** Backers drop it from their nominations, one of them in part, until it loses. Those with the fewest other winners matter most. */
export function approvalToSpare(
  { election, method }: PreparedElection,
  winners: readonly Winner[],
  candidate: number,
  { onProgress }: RunOptions,
): bigint {
  const id = election.candidateIds[candidate];
  const seated = new Set(winners.map((winner) => election.candidateIndex.get(winner.id)));
  const leavers = Array.from(approversOf(election, candidate), (index) => ({
    index,
    winnersNamed: targetsOf(election, index).filter((target) => seated.has(target)).length,
  })).sort((a, b) => a.winnersNamed - b.winnersNamed);

  let runs = 0;
  const losesWithout = (amount: bigint): boolean => {
    onProgress?.({ task: 'Testing its margin', done: ++runs });
    const gone: number[] = [];
    const replacements: Voter[] = [];
    for (const { index } of leavers) {
      if (amount === 0n) break;
      const voter = election.voters[index];
      const leaving = least(amount, voter.stake);
      amount -= leaving;
      gone.push(index);
      replacements.push({
        ...voter,
        stake: leaving,
        targets: voter.targets.filter((target) => target !== id),
      });
      if (leaving < voter.stake) replacements.push({ ...voter, stake: voter.stake - leaving });
    }
    return !electWinners(amendElection(election, gone, replacements), method.recipe).includes(candidate);
  };
  const approval = election.approvals.get(candidate);
  return findThreshold(losesWithout, 1n, approval, approval / 8n)?.fails ?? approval;
}
