import { ascending, greatest } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import { InputError } from '../../messages/errors.js';
import { isAccount, spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import type { RunOptions } from '../prepared-election.js';
import { provenanceOf, type Provenance } from '../provenance.js';
import { blockedIn } from '../scenario/rules.js';
import { findThreshold, toRoundFigure } from './threshold.js';
import { Trial, type Newcomer } from './trial.js';

export interface StakeNeeded {
  validator: string;
  /** The least stake, to within 0.1%, of one new nominator naming only the validator. 0 if it wins already, and `null` if none would do. */
  amount: bigint | null;
  displaces: string[];
  /** What sets the amount, where that is not the race itself. */
  limitedBy: 'minimum-bond' | 'voter-limit' | null;
  /** It takes no new nominations, so it would first have to unblock. */
  blocked: boolean;
  scenario: Scenario;
}

export type StakePlan = Provenance & StakeNeeded;

export function planStakeFor(snapshot: Snapshot, validator: AccountId, options: RunOptions = {}): StakePlan {
  const trial = new Trial(snapshot, options);
  const candidate = trial.prepared.election.candidateIndex.get(validator);
  if (candidate === undefined) {
    const what = isAccount(validator) ? 'is a valid address, but no candidate' : 'is no candidate';
    throw new InputError(
      `${spellerFor(snapshot)(validator)} ${what} in this election. To add it as one, use simulate --validate.`,
    );
  }
  return withProvenance(trial, stakesNeeded(trial, [candidate], options))[0];
}

/** The cheapest first. */
export function planStakeForWaiting(snapshot: Snapshot, options: RunOptions = {}): StakePlan[] {
  const trial = new Trial(snapshot, options);
  const seated = new Set(trial.winners);
  const waiting = [...trial.prepared.election.candidateIds.keys()].filter(
    (candidate) => !seated.has(candidate),
  );
  const beyondReach = trial.mostBond + 1n;
  return withProvenance(trial, stakesNeeded(trial, waiting, options)).sort((a, b) =>
    ascending(a.amount ?? beyondReach, b.amount ?? beyondReach),
  );
}

function withProvenance(trial: Trial, plans: readonly StakeNeeded[]): StakePlan[] {
  const warnings = trial.warnings();
  return plans.map((plan) => {
    const blocked = {
      code: 'blocked-validator',
      message: `${plan.validator} has blocked new nominations. It must unblock before a new nominator can name it.`,
    };
    return {
      ...provenanceOf(trial.snapshot, [...warnings, ...(plan.blocked && plan.amount ? [blocked] : [])]),
      ...plan,
    };
  });
}

/** Sequential Phragmén's rounds suggest each amount, and the election is then run on both sides of it. */
export function stakesNeeded(
  trial: Trial,
  candidates: readonly number[],
  { onProgress }: RunOptions,
): StakeNeeded[] {
  const { snapshot, leastBond, mostBond } = trial;
  const { candidateIds } = trial.prepared.election;
  const blocked = blockedIn(snapshot);
  // A newcomer that names no candidate still takes the last voter's place.
  const crowded = trial.quickElection([{ stake: mostBond, targets: [trial.nameOf(1)] }]);
  const hints = shortfalls(crowded, seqPhragmen(crowded), candidates);

  return candidates.map((candidate, done) => {
    const [validator] = trial.spell([candidate]);
    const newcomer = (stake: bigint): Newcomer[] => [{ stake, targets: [candidateIds[candidate]] }];
    const plan = { validator, limitedBy: null, blocked: blocked.has(candidateIds[candidate]) };
    const name = `the stake plan for ${validator}`;
    if (trial.winners.includes(candidate))
      return { ...plan, amount: 0n, displaces: [], scenario: trial.scenarioOf(name, []) };

    let winnersAtLeastPass = trial.winners;
    const elects = (stake: bigint): boolean => {
      onProgress?.({ task: 'Planning stakes', done, total: candidates.length });
      const winners = trial.admits(newcomer(stake))[0] ? trial.winnersWith(newcomer(stake)) : [];
      const isElected = winners.includes(candidate);
      if (isElected) winnersAtLeastPass = winners;
      return isElected;
    };
    const hint = greatest(
      leastBond,
      toRoundFigure((hints.get(candidate) ?? 0n) * snapshot.limits.voteFactor, 'up'),
    );
    const found = findThreshold(elects, leastBond, mostBond, hint);
    if (!found) return { ...plan, amount: null, displaces: [], scenario: trial.scenarioOf(name, []) };

    const isAtMinimum = found.fails < leastBond;
    const missesCut = !isAtMinimum && !trial.admits(newcomer(found.fails))[0];
    return {
      ...plan,
      amount: found.passes,
      displaces: trial.displacedBy(winnersAtLeastPass),
      limitedBy: missesCut
        ? 'voter-limit'
        : isAtMinimum && leastBond > snapshot.limits.voteFactor
          ? 'minimum-bond'
          : null,
      scenario: trial.scenarioOf(name, newcomer(found.passes)),
    };
  });
}
