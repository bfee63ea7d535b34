import { ascending, greatest } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { isAccount, parseId, spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { findThreshold, toRoundFigure } from '../rerun/threshold.js';
import { noRoomCaveat, Trial, type Newcomer, type PlanBasis } from '../rerun/trial.js';
import { eraResultOf, rejectionOfEra } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import type { Rejection } from '../run/rejection.js';
import { tiesOf } from '../seats/ties.js';
import { eraSeatsOf, type EraSeat } from '../state/era-seats.js';
import { blockedIn, chilledSinceFreeze } from '../state/today.js';

/** The work allowed for running many plans' elections in full, in edges over all runs: about 5 at Polkadot's size. */
const EDGES_TO_SPEND = 1_200_000;

export interface StakeNeeded {
  validator: string;
  /** It has a seat without the plan. */
  wins: boolean;
  /**
   * The least stake, to within 0.1%, of one new nominator naming only the validator. `null` if none would do.
   * 0 if it wins already, or if our run seats it as it is and the chain's solution did not.
   */
  amount: bigint | null;
  displaces: string[];
  /** What sets the amount, where that is not the race itself. */
  limitedBy: 'minimum-bond' | 'voter-limit' | null;
  /** It takes no new nominations, so it would first have to unblock. */
  blocked: boolean;
  /** It has stopped validating since the freeze, so nobody can name it. */
  hasChilled: boolean;
  /** The chain would take a new nominator. */
  hasRoom: boolean;
  /** The winner whose score it equalled, and to whom it lost by the order of candidates. */
  tiesWith: string | null;
  /** Why the chain would not take the election with this stake. */
  rejection: Rejection | null;
  scenario: Scenario;
}

export interface StakePlan extends Provenance, PlanBasis, StakeNeeded {
  /** Without the plan, from the active era to this one. */
  eras: EraSeat[];
}

type UncheckedStake = Omit<StakeNeeded, 'rejection' | 'scenario'> & { newcomers: Newcomer[] };

export function planStakeFor(snapshot: Snapshot, validator: AccountId, options: RunOptions = {}): StakePlan {
  const trial = Trial.on(snapshot, options);
  const candidate = trial.prepared.election.candidateIndex.get(validator);
  if (candidate === undefined) {
    const what = isAccount(validator) ? 'is a valid address, but no candidate' : 'is no candidate';
    throw new InputError(
      `${spellerFor(snapshot)(validator)} ${what} in this election. To add it as one, use simulate --validate.`,
    );
  }
  return asPlan(trial, stakeNeeded(trial, candidate, options));
}

/** The cheapest first. */
export function planStakeForWaiting(snapshot: Snapshot, options: RunOptions = {}): StakePlan[] {
  const trial = Trial.on(snapshot, options);
  const { candidateIds, edgeCandidate } = trial.prepared.election;
  const waiting = [...candidateIds.keys()].filter((candidate) => !trial.seated.has(candidate));
  const beyondReach = trial.mostBond + 1n;
  const found = findStakes(trial, waiting, options).sort((a, b) =>
    ascending(a.amount ?? beyondReach, b.amount ?? beyondReach),
  );

  const checked = Math.ceil(EDGES_TO_SPEND / (1 + edgeCandidate.length));
  const unchecked: Notice = {
    code: 'rejection-unchecked',
    message: `Only the first ${counted(checked, 'plan was', 'plans were')} held against MinimumScore. The rest go by the election as it stands; plan stake VALIDATOR checks any one.`,
  };
  const hasFloor = (snapshot.minimumScore?.minimalStake ?? 0n) > 0n;
  return found.map((each, place) => {
    const isChecked = place < checked || each.newcomers.length === 0;
    const needed = judged(trial, each, trial.rejectionWith(isChecked ? each.newcomers : []));
    return asPlan(trial, needed, hasFloor && !isChecked ? [unchecked] : []);
  });
}

/** What there is to say where nobody waits, and so no plan can say it. Empty seats are the likely cause. */
export function provenanceWithNoPlans(snapshot: Snapshot, options: RunOptions = {}): Provenance {
  const rejection = rejectionOfEra(eraResultOf(snapshot, options));
  return provenanceOf(snapshot, rejection ? [rejection] : []);
}

export function stakeNeeded(trial: Trial, candidate: number, options: RunOptions): StakeNeeded {
  const [found] = findStakes(trial, [candidate], options);
  return judged(trial, found, trial.rejectionWith(found.newcomers));
}

function judged(
  trial: Trial,
  { newcomers, ...found }: UncheckedStake,
  rejection: Rejection | null,
): StakeNeeded {
  return {
    ...found,
    rejection,
    scenario: trial.scenarioOf(`the stake plan for ${found.validator}`, newcomers),
  };
}

function asPlan(trial: Trial, needed: StakeNeeded, more: readonly Notice[] = []): StakePlan {
  const { validator, amount, blocked, hasChilled, hasRoom, rejection } = needed;
  const warnings = [...more];
  if (blocked && amount) {
    const message = `${validator} has blocked new nominations. It must unblock before a new nominator can name it.`;
    warnings.push({ code: 'blocked-validator', message });
  }
  if (hasChilled) {
    const message = `${validator} has chilled since the freeze, so nobody can name it, and it is no candidate in the next election.`;
    warnings.push({ code: 'chilled-since-freeze', message });
  }
  if (!hasRoom && amount) warnings.push(noRoomCaveat(0));
  const { basis } = trial.era;
  // That the chain gave it a seat rests on no run of ours.
  const caveats = needed.wins && basis === 'chain' ? warnings : trial.caveats(rejection, warnings);
  const eras = eraSeatsOf(trial.snapshot, parseId(validator), needed.wins);
  return { ...provenanceOf(trial.snapshot, caveats), basis, ...needed, eras };
}

/** Sequential Phragmén's rounds suggest each amount, and the election is then run on both sides of it. */
function findStakes(
  trial: Trial,
  candidates: readonly number[],
  { onProgress }: RunOptions,
): UncheckedStake[] {
  const { snapshot, leastBond, mostBond } = trial;
  const { election } = trial.prepared;
  const { candidateIds } = election;
  const blocked = blockedIn(snapshot);
  const chilled = chilledSinceFreeze(snapshot);
  const ties = tiesOf(
    trial.prepared,
    trial.era.result.winners,
    shortfalls(election, seqPhragmen(election), candidates),
  );
  // A newcomer that names no candidate still takes the last voter's place.
  const crowded = trial.quickElection([{ stake: mostBond, targets: [trial.nameOf(1)] }]);
  const hints = shortfalls(crowded, seqPhragmen(crowded), candidates);

  return candidates.map((candidate, done) => {
    const id = candidateIds[candidate];
    const newcomer = (stake: bigint): Newcomer[] => [{ stake, targets: [id] }];
    const tie = ties.get(candidate);
    const plan: UncheckedStake = {
      validator: trial.spell([candidate])[0],
      wins: trial.seated.has(candidate),
      amount: null,
      displaces: [],
      limitedBy: null,
      blocked: blocked.has(id),
      hasChilled: chilled.has(id),
      hasRoom: trial.room > 0,
      tiesWith: tie === undefined ? null : trial.spell([tie])[0],
      newcomers: [],
    };
    if (plan.wins || trial.winners.includes(candidate)) return { ...plan, amount: 0n };
    if (plan.hasChilled) return plan;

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
    if (!found) return plan;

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
      newcomers: newcomer(found.passes),
    };
  });
}
