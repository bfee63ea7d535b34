import { ascending } from '../../election/numeric/amounts.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { isAccount, parseId, spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { noRoomCaveat, planCaveats, type PlanBasis } from '../plans/caveats.js';
import { Planner } from '../plans/planner.js';
import { eraResultOf, rejectionOfEra } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { findStakes, stakeNeeded, withRejection, type StakeNeeded } from '../seats/stake-needed.js';
import { eraSeatsOf, type EraSeat } from '../state/era-seats.js';

/** The work allowed for running many plans' elections in full, in edges over all runs: about 5 at Polkadot's size. */
const EDGES_TO_SPEND = 1_200_000;

export interface StakePlan extends Provenance, PlanBasis, StakeNeeded {
  /** Without the plan, from the active era to this one. */
  eras: EraSeat[];
}

export function planStakeFor(snapshot: Snapshot, validator: AccountId, options: RunOptions = {}): StakePlan {
  const planner = Planner.on(snapshot, options);
  const candidate = planner.prepared.election.candidateIndex.get(validator);
  if (candidate === undefined) {
    const what = isAccount(validator) ? 'is a valid address, but no candidate' : 'is no candidate';
    throw new InputError(
      `${spellerFor(snapshot)(validator)} ${what} in this election. To add it as one, use simulate --validate.`,
    );
  }
  return asPlan(planner, stakeNeeded(planner, candidate));
}

/** The cheapest first. */
export function planStakeForWaiting(snapshot: Snapshot, options: RunOptions = {}): StakePlan[] {
  const planner = Planner.on(snapshot, options);
  const { candidateIds, edgeCandidate } = planner.prepared.election;
  const waiting = [...candidateIds.keys()].filter((candidate) => !planner.seated.has(candidate));
  const beyondReach = planner.mostBond + 1n;
  const found = findStakes(planner, waiting).sort((a, b) =>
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
    const needed = withRejection(planner, each, planner.rejectionWith(isChecked ? each.newcomers : []));
    return asPlan(planner, needed, hasFloor && !isChecked ? [unchecked] : []);
  });
}

/** What there is to say where nobody waits, and so no plan can say it. Empty seats are the likely cause. */
export function provenanceWithNoPlans(snapshot: Snapshot, options: RunOptions = {}): Provenance {
  const rejection = rejectionOfEra(eraResultOf(snapshot, options));
  return provenanceOf(snapshot, rejection ? [rejection] : []);
}

function asPlan(planner: Planner, needed: StakeNeeded, more: readonly Notice[] = []): StakePlan {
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
  const { basis } = planner.era;
  // That the chain gave it a seat rests on no run of ours.
  const caveats = needed.wins && basis === 'chain' ? warnings : planCaveats(planner, rejection, warnings);
  const eras = eraSeatsOf(planner.snapshot, parseId(validator), needed.wins);
  return { ...provenanceOf(planner.snapshot, caveats), basis, ...needed, eras };
}
