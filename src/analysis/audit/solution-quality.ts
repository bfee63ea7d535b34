// What an outcome means to those who depend on it, as findings.
import type { Score } from '../../election/types.js';
import { counted, firstFew, percent } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { Finding } from '../feasibility/findings.js';
import type { Audit } from './types.js';

export function qualityFindings(audit: Audit): Finding[] {
  const { verdict, token, onlyOurs, onlyOnChain, supports, ordinary, maxMinOptimum, pjr, search } = audit;
  const findings: Finding[] = [];
  const note = (code: string, message: string, accounts: string[] = []): number =>
    findings.push({ code, message, breach: false, accounts });
  const amount = (planck: bigint): string => describeRoughly(planck, token);
  const least = supports.reduce(
    (lowest, { id, chain }) => (chain < lowest && !onlyOurs.includes(id) ? chain : lowest),
    2n ** 128n,
  );

  const isContest = audit.origin === 'miner' || audit.origin === null;
  const isGrievance = verdict !== 'unverified' && !audit.isBetterThanOurs;
  if (audit.isBetterThanOurs && audit.reference) {
    const seats =
      onlyOurs.length > 0
        ? ` It fills ${counted(onlyOurs.length, 'seat')} otherwise, which is no grievance${isContest ? ': the chain takes the best score' : ''}.`
        : '';
    note(
      'better-solution',
      `The chain's solution scores better than our run: ${advantage(audit.score, audit.reference.score)}.${seats}`,
    );
  }
  if (isGrievance && onlyOurs.length > 0) {
    note(
      'shut-out',
      `${counted(onlyOurs.length, 'candidate')} should have won by our run and did not: ${firstFew(onlyOurs)}.`,
      onlyOurs,
    );
  }
  if (isGrievance && onlyOnChain.length > 0) {
    note(
      'seated-instead',
      `${counted(onlyOnChain.length, 'winner')} would not have won by our run: ${firstFew(onlyOnChain)}.`,
      onlyOnChain,
    );
  }
  const widest = supports.find(({ chain, ours }) => chain > 0n && ours > 0n && chain !== ours);
  if (widest && !audit.isBetterThanOurs) {
    note(
      'support-differs',
      `Support differs most for ${widest.id}: ${amount(widest.chain)} on chain, ${amount(widest.ours)} in our run.`,
      [widest.id],
    );
  }
  if (ordinary?.isBetter) {
    note(
      'ordinary-run-better',
      `An ordinary run (sequential Phragmén, 10 iterations) would have scored better: ${advantage(ordinary.score, audit.score)}.`,
    );
  } else if (ordinary) {
    note(
      'ordinary-run-no-better',
      'An ordinary run (sequential Phragmén, 10 iterations) would not have scored better.',
    );
  }
  if (maxMinOptimum !== null) {
    const gap = maxMinOptimum - least;
    const where = gap > 0n ? `${percent(gap, maxMinOptimum)} short of` : 'at';
    note(
      'max-min-gap',
      `The least support is ${where} the max-min optimum for these winners, ${amount(maxMinOptimum)}.`,
    );
  }
  if (pjr?.suspect) {
    const then = pjr.passesWhenBalanced
      ? 'On max-min weights it passes, so the winners are proportional.'
      : 'It fails on max-min weights too, which names a suspect but is no proof.';
    note(
      'pjr-fails',
      `The PJR test fails: the voters of ${pjr.suspect.id} have a seat's worth of stake to spare. ${then}`,
      [pjr.suspect.id],
    );
  } else if (pjr?.applies) {
    note('pjr-passes', 'The PJR test passes, so the winners represent the stake proportionally.');
  }
  if (search && verdict !== 'reproduced') {
    const ending = search.isComplete ? '' : ' Then the time ran out.';
    note(
      'recipe-not-found',
      `No recipe that was tried gives this outcome: ${search.tried.join('; ')}.${ending}`,
    );
  }
  return findings;
}

function advantage(better: Score, worse: Score): string {
  const gain = better.minimalStake - worse.minimalStake;
  return gain > 0n
    ? `its least support is ${percent(gain, worse.minimalStake)} higher`
    : 'with the same least support, it has more stake in use or spreads it more evenly';
}
