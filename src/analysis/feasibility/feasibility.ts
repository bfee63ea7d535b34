import { counted } from '../../messages/words.js';
import type { AccountId, ElectionInput, Exposure, Snapshot } from '../../model/snapshot.js';
import { isSelfVote } from '../run/prepared-election.js';
import type { Findings } from './findings.js';

/** The outcome against the input, as the chain checks a solution. Gives the number of nominators left without rewards. */
export function checkFeasibility(
  snapshot: Snapshot,
  input: ElectionInput,
  exposures: readonly Exposure[],
  findings: Findings,
): number {
  const { spell } = findings;
  // With no election pallet, nothing insists that every seat is filled.
  const mayBeShort = snapshot.chain?.staking === 'single-block' && exposures.length < (input.seats ?? 0);
  if (input.seats !== null && exposures.length !== input.seats && !mayBeShort) {
    findings.broken(
      'wrong-winner-count',
      `There are ${exposures.length} winners for ${counted(input.seats, 'seat')}.`,
    );
  }

  const candidates = new Set(input.candidates);
  const voters = new Map(input.voters.map((voter) => [voter.id, voter]));
  const spent = new Map<AccountId, bigint>();
  for (const { id: winner, own, pages } of exposures) {
    if (!candidates.has(winner))
      findings.broken('winner-not-candidate', `${spell(winner)} won, but was no candidate.`, [winner]);
    for (const { id, stake } of [
      ...(own > 0n ? [{ id: winner, stake: own }] : []),
      ...pages.flatMap(({ backers }) => backers),
    ]) {
      const voter = voters.get(id);
      if (!voter)
        findings.broken(
          'backer-not-in-input',
          `${spell(id)} backs ${spell(winner)}, but was not in the input.`,
          [id],
        );
      else if (!voter.targets.includes(winner))
        findings.broken(
          'backer-did-not-nominate',
          `${spell(id)} backs ${spell(winner)}, but did not nominate it.`,
          [id],
        );
      spent.set(id, (spent.get(id) ?? 0n) + stake);
    }
  }

  const seated = new Set(exposures.map(({ id }) => id));
  const selfVotesLeftOut: AccountId[] = [];
  const withoutRewards: AccountId[] = [];
  for (const voter of input.voters) {
    const { id } = voter;
    const used = spent.get(id);
    const stake = voter.stake * snapshot.limits.voteFactor;
    if (used === undefined) {
      if (voter.targets.some((target) => seated.has(target)))
        (isSelfVote(voter) ? selfVotesLeftOut : withoutRewards).push(id);
    } else if (used !== stake) {
      const message = `${spell(id)} backs winners with ${findings.amount(used)}, and had ${findings.amount(stake)}.`;
      // A bound on backers can trim an edge after the solution was checked.
      if (used > stake) findings.broken('stake-overspent', message, [id]);
      else findings.note('stake-underspent', message, [id]);
    }
  }
  if (selfVotesLeftOut.length > 0) {
    const message = `The solution leaves out the self-vote of ${counted(selfVotesLeftOut.length, 'winner')}, so that stake earns nothing. The chain allows this.`;
    findings.note('self-vote-left-out', message, selfVotesLeftOut);
  }
  if (withoutRewards.length > 0) {
    const message = `The solution leaves ${counted(withoutRewards.length, 'nominator')} without rewards, though each was in the input and named a winner.`;
    findings.note('left-without-rewards', message, withoutRewards);
  }
  return withoutRewards.length;
}
