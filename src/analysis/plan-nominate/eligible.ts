// Which validators an ordinary nominator may name, and which of those it should.
import { incentiveShares, type IncentiveOptions } from '../../election/incentive.js';
import { ascending } from '../../election/numeric/amounts.js';
import { BILLION } from '../../election/rounding/shares.js';
import type { Winner } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Planner } from '../plans/planner.js';
import { missingFrom } from '../run/prepared-election.js';
import { chilledSinceFreeze, prefsToday } from '../state/today.js';

/** How many targets the plan should be able to lose. */
export const DROPOUTS = 3;

/** How far above the going rate a commission may be by default: ten percentage points. */
const TOLERANCE = BILLION / 10;

export const GOALS = ['return', 'weakest'] as const;

export type Goal = (typeof GOALS)[number];

/** `best` and `backup` are the reasons of the goal `return`, and `weak` and `safe` those of `weakest`. */
export type Reason = 'best' | 'backup' | 'weak' | 'safe' | 'waiting' | 'kept';

/** The best first. */
export type List = Map<AccountId, Reason>;

export interface Conditions {
  /** In percent. By default, those who take far more than the going rate are passed over. */
  maxCommission?: number;
  /** Choose only among these. */
  validators?: readonly AccountId[];
}

export interface Eligible {
  allowed: Set<AccountId>;
  /** In parts per billion; `null` where the source has no commissions. */
  limit: number | null;
  /** Those that only the limit keeps out. */
  tooDear: AccountId[];
}

/** A validator that blocks is open only to an account that names it already. */
export function eligibleIn(
  planner: Planner,
  { maxCommission, validators }: Conditions,
  currentTargets: readonly AccountId[],
): Eligible {
  const { snapshot, election } = planner.prepared;
  const prefs = prefsToday(snapshot);
  if (maxCommission !== undefined && prefs.size === 0)
    throw new InputError('This source has no commissions, so a limit on them cannot be kept.');
  const chilled = chilledSinceFreeze(snapshot);
  const open = (validators ?? election.candidateIds).filter(
    (id) =>
      election.candidateIndex.has(id) &&
      !chilled.has(id) &&
      (!prefs.get(id)?.blocked || currentTargets.includes(id)),
  );
  const ratesOf = (ids: readonly AccountId[]): number[] =>
    ids.flatMap((id) => prefs.get(id)?.commission ?? []).filter((rate) => rate < BILLION);
  const ofWinners = ratesOf(open.filter((id) => planner.seated.has(election.candidateIndex.get(id) ?? -1)));
  const limit =
    maxCommission === undefined
      ? defaultLimit(ofWinners.length > 0 ? ofWinners : ratesOf(open), planner.maxTargets)
      : Math.round((maxCommission * BILLION) / 100);

  const isTooDear = (id: AccountId): boolean => (prefs.get(id)?.commission ?? 0) > limit;
  const allowed = new Set(open.filter((id) => !isTooDear(id)));
  if (allowed.size === 0)
    throw new InputError(
      'No candidate meets the conditions. Raise the limit on commission, or list more validators.',
    );
  return { allowed, limit: prefs.size > 0 ? limit : null, tooDear: open.filter(isTooDear) };
}

/**
 * The election puts a stake on its weakest target, so one dear name spoils a list. The going rate is
 * the one at which a full list, or else a quarter of the winners, is on offer. The limit stretches to leave
 * enough targets to survive dropouts, but not to one that would halve the pay: a shorter list is better.
 */
function defaultLimit(rates: readonly number[], places: number): number {
  if (rates.length === 0) return BILLION - 1;
  const sorted = rates.toSorted((a, b) => a - b);
  // However many take most of the pay, they set no going rate while anyone takes less.
  const serious = sorted[0] < BILLION / 2 ? sorted.filter((rate) => rate < BILLION / 2) : sorted;
  const going = serious[Math.min(places - 1, Math.floor((serious.length - 1) / 4))];
  const needed = sorted.slice(0, DROPOUTS + 1).filter((rate) => rate < (going + BILLION) / 2);
  return Math.min(BILLION - 1, Math.max(going + TOLERANCE, ...needed));
}

/**
 * The weakest winners carry the scheme's full bonus, but are often the last in. So a few places go to
 * those elected earliest, where possible among the winners that carry the full bonus too.
 */
export function chooseTargets(
  planner: Planner,
  winners: readonly Winner[],
  allowed: ReadonlySet<AccountId>,
  incentive?: IncentiveOptions,
): List {
  const places = planner.maxTargets;
  const { referenceSupport } = incentiveShares(
    winners.map((winner) => ({ ...winner, backers: [] })),
    incentive,
  );
  const inOrder = winners.filter(({ id }) => allowed.has(id));
  const safe = inOrder
    .toSorted((a, b) => Number(a.total > referenceSupport) - Number(b.total > referenceSupport))
    .slice(0, Math.min(DROPOUTS + 1, Math.floor(places / 4)));
  const weak = inOrder.filter((winner) => !safe.includes(winner)).sort((a, b) => ascending(a.total, b.total));
  const ranked = [
    ...weak.slice(0, places - safe.length).map(({ id }) => [id, 'weak'] as const),
    ...safe.map(({ id }) => [id, 'safe'] as const),
    ...waitingAmong(planner, winners, allowed).map((id) => [id, 'waiting'] as const),
  ];
  return new Map(ranked.slice(0, places));
}

/** The most approved first. */
export function waitingAmong(
  { prepared: { election } }: Planner,
  winners: readonly Winner[],
  allowed: ReadonlySet<AccountId>,
): AccountId[] {
  const approvalOf = (id: AccountId): bigint => election.approvals.get(election.candidateIndex.get(id) ?? 0);
  return missingFrom(
    winners,
    Array.from(allowed, (id) => ({ id })),
  ).sort((a, b) => ascending(approvalOf(b), approvalOf(a)));
}

/** The first few of a fresh list take the stake. After them, a target that is `kept` outranks a new one. */
export function withPresent(fresh: List, kept: readonly AccountId[], places: number): List {
  const ids = [...fresh.keys()];
  const named = new Set([...new Set([...ids.slice(0, DROPOUTS + 1), ...kept, ...ids])].slice(0, places));
  return new Map(
    [...ids, ...kept]
      .filter((id) => named.has(id))
      .map((id) => [id, kept.includes(id) ? 'kept' : (fresh.get(id) ?? 'kept')]),
  );
}
