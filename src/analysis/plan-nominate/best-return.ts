// Whom to name for the best return. It runs no election, so that a backtest can ask it of past eras.
//
// The election puts a stake on its weakest target, whatever that one pays. So a target is good enough
// only if the stake would do about as well there as on the best, in one of two ways:
//
// - It pays about as much per token, at the support that it has.
// - It passes on about as much in all. It then draws the stake only by being the weaker, and so paying as well.
import { BILLION } from '../../election/rounding/shares.js';
import { operatorsIn } from '../../model/operators.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { concernsIn, type Concern } from '../record/concerns.js';
import { returnModelOf, type ReturnModel } from '../record/return-model.js';
import type { RecordScope } from '../record/track-record.js';
import { prefsToday } from '../state/today.js';
import { DROPOUTS, withPresent, type List, type Reason } from './eligible.js';

/** "About as much". */
export const NEARLY = 0.97;

/** Not even a short list is filled up with one that passes on less than this, against the best. */
const TOLERABLE = 0.8;

/** One operator's fault can take all its validators down at once. */
const PER_OPERATOR = 2;

/** What is known of the validators, whoever asks. */
export interface Judge {
  model: ReturnModel | null;
  concerns: ReadonlyMap<AccountId, Concern>;
  /** What it is expected to pass on to its backers in all. 1 is average points with no commission. */
  passedOn: (id: AccountId) => number;
  operatorOf: (id: AccountId) => AccountId;
}

export function judgeOf(snapshot: RecordScope & Pick<Snapshot, 'identities'>): Judge {
  const model = returnModelOf(snapshot);
  const prefs = prefsToday(snapshot);
  return {
    model,
    concerns: concernsIn(snapshot, model),
    passedOn: (id) =>
      model
        ? model.expectedPoints(id) * (1 - model.expectedCommission(id) / BILLION)
        : 1 - (prefs.get(id)?.commission ?? 0) / BILLION,
    operatorOf: operatorsIn(snapshot),
  };
}

export interface Field {
  /** The winners that may be named, with the support in planck that the stake would share. */
  winners: readonly { id: AccountId; support: bigint }[];
  /** The other candidates that may be named, the nearest to a seat first. */
  waiting: readonly AccountId[];
  places: number;
  /** The account's targets, those that it would be worst to lose first. */
  present: readonly AccountId[];
}

export interface Shortlists {
  first: List;
  /** For a stake large enough to move supports: the same with no filling up, and the best that a full list can be. */
  others: List[];
  /** The best winner's `passedOn` over its support. */
  bestYield: number;
  goodEnough: ReadonlySet<AccountId>;
}

export function chooseForReturn({ concerns, passedOn, operatorOf }: Judge, field: Field): Shortlists {
  const { places, present } = field;
  const isSound = (id: AccountId): boolean => !concerns.has(id);
  const ranked = field.winners
    .filter(({ id, support }) => isSound(id) && support > 0n)
    .map(({ id, support }) => ({ id, support, yield: passedOn(id) / Number(support) }))
    .sort((a, b) => b.yield - a.yield);
  const waiting = field.waiting.filter(isSound);
  const best = ranked.at(0);
  const standard = best ? passedOn(best.id) : waiting.reduce((most, id) => Math.max(most, passedOn(id)), 0);
  const bestYield = best?.yield ?? 0;
  const passesOn = (id: AccountId, part: number): boolean => passedOn(id) >= part * standard;

  const reasons = new Map<AccountId, Reason>([
    ...ranked.map((each) => [each.id, each.yield >= NEARLY * bestYield ? 'best' : 'backup'] as const),
    ...waiting.map((id) => [id, 'waiting'] as const),
  ]);
  const goodEnough = new Set(
    [...reasons.keys()].filter((id) => reasons.get(id) === 'best' || passesOn(id, NEARLY)),
  );
  const kept = present.filter((id) => goodEnough.has(id));
  const listOf = (ids: readonly AccountId[]): List =>
    new Map([...new Set(ids)].slice(0, places).map((id) => [id, reasons.get(id) ?? 'backup']));
  const idsWhere = (holds: (each: (typeof ranked)[number]) => boolean): AccountId[] =>
    ranked.filter(holds).map(({ id }) => id);

  const good = idsWhere(({ id }) => goodEnough.has(id));
  const core = spread(good, kept, operatorOf);
  const isStronger = (support: bigint): boolean => support > (best?.support ?? 0n);
  const fillers = [...good, ...idsWhere(({ id, support }) => isStronger(support) && passesOn(id, TOLERABLE))];
  const filled = [...new Set([...core, ...fillers])].slice(0, Math.max(core.length, DROPOUTS + 1));
  const hopefuls = waiting.filter((id) => goodEnough.has(id));
  const tolerable = idsWhere(({ id }) => goodEnough.has(id) || passesOn(id, TOLERABLE));
  const [first, ...others] = [
    filled.length > DROPOUTS ? filled : [...filled, ...hopefuls],
    core,
    spread([...tolerable, ...hopefuls], kept, operatorOf),
  ].map((ids) => withPresent(listOf(ids), kept, places));
  return { first, others: others.filter(({ size }) => size > 0), bestYield, goodEnough };
}

/** Those that are kept count towards their operator's share, but never lose their place to it. */
function spread(
  ids: readonly AccountId[],
  kept: readonly AccountId[],
  operatorOf: Judge['operatorOf'],
): AccountId[] {
  const counts = new Map<AccountId, number>();
  const count = (id: AccountId): number => {
    const operator = operatorOf(id);
    const named = (counts.get(operator) ?? 0) + 1;
    counts.set(operator, named);
    return named;
  };
  kept.forEach(count);
  return ids.filter((id) => kept.includes(id) || count(id) <= PER_OPERATOR);
}
