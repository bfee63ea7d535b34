import { electWinners } from '../../election/elect.js';
import { ascending, least, sum } from '../../election/numeric/amounts.js';
import { amendElection, approversOf, targetsOf } from '../../election/numeric/indexed.js';
import { backersWithOwn } from '../../election/score.js';
import type { Voter, Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import { commissionInPercent } from '../backing.js';
import { stakesNeeded, type StakeNeeded } from '../plan/stake.js';
import { findThreshold } from '../plan/threshold.js';
import { Trial } from '../plan/trial.js';
import type { PreparedElection, RunOptions } from '../prepared-election.js';

export interface ValidatorFigures {
  wins: boolean;
  /** From 1. */
  round: number | null;
  seats: number;
  total: bigint;
  /** All the stake in the input that names it, its own included. */
  approval: bigint;
  /** Whether that includes its own, which `allSelfStake` can bring in from outside the input. */
  countsSelfStake: boolean;
  /** The part of that which goes to other winners. */
  spentElsewhere: bigint;
  /** Every nominator in the input that names it, the largest first. `given` lands on this validator. */
  backers: { id: string; stake: bigint; given: bigint; elsewhere: bigint }[];
  /** In percent. */
  commission: number | null;
  blocked: boolean;
  /** For one that waits. */
  needs: StakeNeeded | null;
  /** For a winner: the approval that it could lose, its most committed backers leaving first, and keep its seat. */
  canLose: bigint | null;
}

export function explainValidator(
  prepared: PreparedElection,
  winners: readonly Winner[],
  candidate: number,
  options: RunOptions,
): ValidatorFigures {
  const { snapshot, election } = prepared;
  const { voteFactor } = snapshot.limits;
  const id = election.candidateIds[candidate];
  const round = winners.findIndex((winner) => winner.id === id);
  const prefs = snapshot.validators.find((validator) => validator.id === id);

  const approvers = Array.from(approversOf(election, candidate), (voter) => election.voters[voter]);
  const spending = new Map(
    approvers.map((voter) => [voter.id, { stake: voter.stake * voteFactor, given: 0n, elsewhere: 0n }]),
  );
  for (const winner of winners) {
    for (const backer of backersWithOwn(winner)) {
      const entry = spending.get(backer.id);
      if (entry) entry[winner.id === id ? 'given' : 'elsewhere'] += backer.stake * voteFactor;
    }
  }
  const spell = spellerFor(snapshot);
  return {
    wins: round >= 0,
    round: round >= 0 ? round + 1 : null,
    seats: election.seats,
    total: round >= 0 ? winners[round].total * voteFactor : 0n,
    approval: election.approvals.get(candidate) * voteFactor,
    countsSelfStake: spending.has(id),
    spentElsewhere: sum(Array.from(spending.values(), ({ elsewhere }) => elsewhere)),
    backers: [...spending]
      .flatMap(([backer, entry]) => (backer === id ? [] : { id: spell(backer), ...entry }))
      .sort((a, b) => ascending(b.stake, a.stake)),
    commission: prefs ? commissionInPercent(prefs) : null,
    blocked: prefs?.blocked ?? false,
    needs: round < 0 ? stakesNeeded(new Trial(snapshot, options, prepared), [candidate], options)[0] : null,
    canLose: round >= 0 ? approvalToSpare(prepared, winners, candidate, options) * voteFactor : null,
  };
}

/** Backers drop it from their nominations, one of them in part, until it loses. Those with the fewest other winners matter most. */
function approvalToSpare(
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
