import { electWinners } from '../../election/elect.js';
import type { IncentiveOptions } from '../../election/incentive.js';
import { ascending } from '../../election/numeric/amounts.js';
import { indexElection } from '../../election/numeric/indexed.js';
import type { Notice } from '../../messages/notice.js';
import { counted, firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { commissionInPercent, earningsOf, givenBy, inPercent, type Earnings } from '../backing.js';
import type { PreparedElection, RunOptions } from '../prepared-election.js';
import { provenanceOf, type Provenance } from '../provenance.js';
import { blockedIn } from '../scenario/rules.js';
import { chooseTargets, DROPOUTS, eligibleIn, type Conditions, type Reason } from './nominate-choice.js';
import { noRoomCaveat, Trial, type Grounds } from './trial.js';
import { chilledSinceFreeze, prefsToday } from './validators-today.js';

export interface NominationRequest extends Conditions {
  stake: bigint;
  incentive?: IncentiveOptions;
}

export interface NominationPlan extends Provenance, Grounds, Earnings {
  stake: bigint;
  targets: string[];
  /** The same, with why each was chosen and how it fares under the plan. Commission is in percent. */
  choices: {
    id: string;
    reason: Reason;
    commission: number | null;
    support: bigint;
    stake: bigint;
  }[];
  /** In percent: the limit that was kept, asked for or not. `null` where the source has no commissions. */
  maxCommission: number | null;
  /** The candidates that only this limit kept out. */
  tooDear: string[];
  /** The chain would take a new nominator. */
  hasRoom: boolean;
  isInInput: boolean;
  isActive: boolean;
  /** The stake was still active when this many targets were taken out of the election, those holding it first. */
  survivesDropouts: number;
  displaces: string[];
  scenario: Scenario;
}

export function planNominationFor(
  snapshot: Snapshot,
  request: NominationRequest,
  options: RunOptions = {},
): NominationPlan {
  const { stake, incentive } = request;
  const trial = Trial.on(snapshot, options);
  const before = trial.era.result;
  const prefs = prefsToday(snapshot);
  const { allowed, limit, tooDear } = eligibleIn(trial, request);
  const chosen = chooseTargets(trial, before.winners, allowed, incentive);
  const newcomers = [{ stake, targets: [...chosen.keys()] }];
  const hasRoom = trial.room > 0;
  const isInInput = hasRoom && trial.admits(newcomers)[0];

  const confirmed = isInInput ? trial.confirm(newcomers) : null;
  const after = confirmed?.result ?? before;
  const rejection = confirmed ? confirmed.rejection : trial.rejectionWith([]);
  const name = trial.nameOf(0);
  const spell = spellerFor(snapshot);
  const given = givenBy(name, after.winners, snapshot);
  const totals = new Map(after.winners.map(({ id, total }) => [id, total * snapshot.limits.voteFactor]));
  const holdersFirst = [...chosen.keys()].sort((a, b) =>
    ascending(given.get(spell(b)) ?? 0n, given.get(spell(a)) ?? 0n),
  );
  const survivesDropouts =
    confirmed && given.size > 0 ? dropoutsSurvived(confirmed.prepared, holdersFirst) : 0;

  const warnings = listWarnings(trial, request.validators ?? []);
  if (!isInInput) warnings.push(hasRoom ? exclusionWarning(trial, stake) : noRoomCaveat(0));
  else if (survivesDropouts < DROPOUTS) {
    const message =
      given.size > 0
        ? `Few winners meet the conditions: losing ${counted(survivesDropouts + 1, 'target')} can leave the stake idle.`
        : 'No winner meets the conditions, and this stake elects none of the waiting candidates that were tried.';
    warnings.push({ code: 'few-choices', message });
  }
  return {
    ...provenanceOf(snapshot, trial.caveats(rejection, warnings)),
    basis: trial.era.basis,
    rejection,
    stake,
    targets: [...chosen.keys()].map(spell),
    choices: Array.from(chosen, ([id, reason]) => ({
      id: spell(id),
      reason,
      commission: commissionInPercent(prefs.get(id)),
      support: totals.get(id) ?? 0n,
      stake: given.get(spell(id)) ?? 0n,
    })),
    maxCommission: limit === null ? null : inPercent(limit),
    tooDear: tooDear.map(spell),
    hasRoom,
    isInInput,
    isActive: given.size > 0,
    survivesDropouts,
    ...earningsOf(name, after.winners, snapshot, prefs, incentive),
    displaces: confirmed ? trial.displacedBy(confirmed.winners) : [],
    scenario: trial.scenarioOf('the nomination plan', newcomers),
  };
}

/** Nobody on the user's own list is passed over in silence. */
function listWarnings({ snapshot, prepared }: Trial, listed: readonly AccountId[]): Notice[] {
  const { candidateIndex } = prepared.election;
  const [blocked, chilled] = [blockedIn(snapshot), chilledSinceFreeze(snapshot)];
  const warningOf = (code: string, fault: string, hasFault: (id: AccountId) => boolean): Notice[] => {
    const ids = listed.filter(hasFault).map(spellerFor(snapshot));
    return ids.length > 0 ? [{ code, message: `These listed validators ${fault}: ${firstFew(ids)}.` }] : [];
  };
  return [
    ...warningOf('not-a-candidate', 'are not candidates', (id) => !candidateIndex.has(id)),
    ...warningOf('blocked-validator', 'have blocked new nominations', (id) => blocked.has(id)),
    ...warningOf('chilled-since-freeze', 'have chilled since the freeze', (id) => chilled.has(id)),
  ];
}

function dropoutsSurvived({ election, method }: PreparedElection, targets: readonly AccountId[]): number {
  for (let dropouts = Math.min(DROPOUTS, targets.length - 1); dropouts > 0; dropouts--) {
    const gone = targets.slice(0, dropouts);
    const candidates = election.candidateIds.filter((id) => !gone.includes(id));
    const winners = electWinners(
      indexElection({ seats: election.seats, candidates, voters: election.voters }),
      method.recipe,
    );
    if (winners.some((winner) => targets.includes(candidates[winner]))) return dropouts;
  }
  return 0;
}

function exclusionWarning(trial: Trial, stake: bigint): Notice {
  const amount = (planck: bigint): string => describeAmount(planck, trial.snapshot.token);
  const entry = trial.entryStake();
  const advice = entry
    ? ` ${amount(entry)} would get in as the queue stands; with less, join a nomination pool.`
    : '';
  return stake < trial.leastBond
    ? {
        code: 'bond-under-minimum',
        message: `${amount(stake)} is under the minimum bond of ${amount(trial.leastBond)}.${advice}`,
      }
    : {
        code: 'misses-the-cut',
        message: `${amount(stake)} would miss the cut of the voter list, and earn nothing.${advice}`,
      };
}
