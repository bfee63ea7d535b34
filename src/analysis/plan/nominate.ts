import { electWinners } from '../../election/elect.js';
import { incentiveShares, type IncentiveOptions, type Pay } from '../../election/incentive.js';
import { ascending } from '../../election/numeric/amounts.js';
import { indexElection } from '../../election/numeric/indexed.js';
import { BILLION } from '../../election/rounding/shares.js';
import type { Winner } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted, firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { commissionInPercent, givenBy, payOf } from '../backing.js';
import { missingFrom, run, type PreparedElection, type RunOptions } from '../prepared-election.js';
import { provenanceOf, type Provenance } from '../provenance.js';
import { Trial } from './trial.js';

/** How many targets the plan should be able to lose. */
const DROPOUTS = 3;

export interface NominationRequest {
  stake: bigint;
  /** In percent. By default only those who keep all the rewards are passed over. */
  maxCommission?: number;
  /** Choose only among these. */
  validators?: readonly AccountId[];
  incentive?: IncentiveOptions;
}

export interface NominationPlan extends Provenance {
  stake: bigint;
  targets: string[];
  /** The same, with why each was chosen and how it fares under the plan. Commission is in percent. */
  choices: {
    id: string;
    reason: 'weak' | 'safe' | 'waiting';
    commission: number | null;
    support: bigint;
    stake: bigint;
  }[];
  isInInput: boolean;
  isActive: boolean;
  /** The stake was still active when this many targets were taken out of the election, those holding it first. */
  survivesDropouts: number;
  pay: Pay | null;
  displaces: string[];
  scenario: Scenario;
}

export function planNominationFor(
  snapshot: Snapshot,
  request: NominationRequest,
  options: RunOptions = {},
): NominationPlan {
  const { stake } = request;
  const trial = new Trial(snapshot, options);
  const before = run(trial.prepared);
  const commissions = new Map(snapshot.validators.map((prefs) => [prefs.id, commissionInPercent(prefs)]));
  const chosen = choose(trial, before.winners, eligible(trial.prepared, request), request);
  const newcomers = [{ stake, targets: [...chosen.keys()] }];
  const [isInInput] = trial.admits(newcomers);

  const prepared = isInInput ? trial.preparedWith(newcomers) : trial.prepared;
  const after = isInInput ? run(prepared) : before;
  const name = trial.nameOf(0);
  const spell = spellerFor(snapshot);
  const given = givenBy(name, after.winners, snapshot);
  const totals = new Map(after.winners.map(({ id, total }) => [id, total * snapshot.limits.voteFactor]));
  const holdersFirst = [...chosen.keys()].sort((a, b) =>
    ascending(given.get(spell(b)) ?? 0n, given.get(spell(a)) ?? 0n),
  );
  const survivesDropouts = given.size > 0 ? dropoutsSurvived(prepared, holdersFirst) : 0;

  const warnings = [...trial.warnings(before), ...(isInInput ? [] : [exclusionWarning(trial, stake)])];
  const strangers = request.validators?.filter((id) => !prepared.election.candidateIndex.has(id)) ?? [];
  if (strangers.length > 0) {
    warnings.push({
      code: 'not-a-candidate',
      message: `These listed validators are not candidates: ${firstFew(strangers.map(spell))}.`,
    });
  }
  if (isInInput && survivesDropouts < DROPOUTS) {
    const message =
      given.size > 0
        ? `Few winners meet the conditions: the stake is idle once ${counted(survivesDropouts + 1, 'target drops', 'targets drop')} out.`
        : 'No validator that meets the conditions wins, even with this stake.';
    warnings.push({ code: 'few-choices', message });
  }
  return {
    ...provenanceOf(snapshot, warnings),
    stake,
    targets: [...chosen.keys()].map(spell),
    choices: Array.from(chosen, ([id, reason]) => ({
      id: spell(id),
      reason,
      commission: commissions.get(id) ?? null,
      support: totals.get(id) ?? 0n,
      stake: given.get(spell(id)) ?? 0n,
    })),
    isInInput,
    isActive: given.size > 0,
    survivesDropouts,
    pay: payOf(name, after.winners, snapshot, request.incentive),
    displaces: missingFrom(after.winners, before.winners).map(spell),
    scenario: trial.scenarioOf('the nomination plan', newcomers),
  };
}

function eligible(
  { snapshot, election }: PreparedElection,
  { maxCommission, validators }: NominationRequest,
): Set<AccountId> {
  if (maxCommission !== undefined && snapshot.validators.length === 0) {
    throw new InputError('This source has no commissions, so a limit on them cannot be kept.');
  }
  const most = maxCommission === undefined ? BILLION - 1 : Math.round((maxCommission * BILLION) / 100);
  const allowed = new Set(
    (validators ?? election.candidateIds).filter((id) => election.candidateIndex.has(id)),
  );
  for (const { id, commission, blocked } of snapshot.validators)
    if (blocked || commission > most) allowed.delete(id);
  if (allowed.size === 0)
    throw new InputError(
      'No candidate meets the conditions. Raise the limit on commission, or list more validators.',
    );
  return allowed;
}

/**
 * The weakest winners carry the scheme's full bonus, but are often the last in. So a few places go to
 * those elected earliest, where possible among the winners that carry the full bonus too.
 */
function choose(
  { prepared: { election }, maxTargets: places }: Trial,
  winners: readonly Winner[],
  allowed: ReadonlySet<AccountId>,
  { incentive }: NominationRequest,
): Map<AccountId, NominationPlan['choices'][number]['reason']> {
  const { referenceSupport } = incentiveShares(
    winners.map((winner) => ({ ...winner, backers: [] })),
    incentive,
  );
  const inOrder = winners.filter(({ id }) => allowed.has(id));
  const safe = inOrder
    .toSorted((a, b) => Number(a.total > referenceSupport) - Number(b.total > referenceSupport))
    .slice(0, Math.min(DROPOUTS + 1, Math.floor(places / 4)));
  const weak = inOrder.filter((winner) => !safe.includes(winner)).sort((a, b) => ascending(a.total, b.total));
  const approvalOf = (id: AccountId): bigint => election.approvals.get(election.candidateIndex.get(id) ?? 0);
  const waiting = missingFrom(
    winners,
    Array.from(allowed, (id) => ({ id })),
  ).sort((a, b) => ascending(approvalOf(b), approvalOf(a)));
  const ranked = [
    ...weak.slice(0, places - safe.length).map(({ id }) => [id, 'weak'] as const),
    ...safe.map(({ id }) => [id, 'safe'] as const),
    ...waiting.map((id) => [id, 'waiting'] as const),
  ];
  return new Map(ranked.slice(0, places));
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
  const advice = entry ? ` ${amount(entry)} would get in; with less, join a nomination pool.` : '';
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
