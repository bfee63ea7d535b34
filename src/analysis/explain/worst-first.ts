// What is wrong with an account. It decides both an answer's headline and the order of a list.
import { ascending, sum } from '../../election/numeric/amounts.js';
import { isOften } from '../record/stake-return.js';
import type { SmallestMove } from '../seats/smallest-move.js';
import { eraOfLoss } from '../state/era-seats.js';
import type { Explanation, Nomination, NominatorExplanation, ValidatorExplanation } from './explain.js';

/** The worst first. A seat is `lost` once the chain has decided so, and `going` while that is our projection. */
export const TROUBLES = [
  'seat-lost',
  'slashed',
  'offline',
  'seat-going',
  'seat-contested',
  'low-points',
  'earns-nothing',
  'often-unpaid',
  'failing-validator',
  'no-seat',
  'under-minimum',
  'close-seat',
  'no-stake',
] as const;

export type Trouble = (typeof TROUBLES)[number];

/** Where there are no odds to go by: a move under this part of a seat's support is an everyday one. */
const CLOSE = 10n;

export function troublesOf(account: Explanation): Trouble[] {
  const { eras, era, basis, before, stake, today } = account;
  const loss = eraOfLoss(eras);
  const wins = account.role === 'validator' && account.wins;
  const isOurs = basis === 'election';
  const losesThis = Boolean(before?.hadSeat) && !wins;
  const has: Partial<Record<Trouble, boolean>> = {
    'seat-lost': (loss !== undefined && loss.era !== era) || (losesThis && !isOurs),
    'seat-going': losesThis && isOurs,
  };
  if (account.role === 'validator') {
    for (const concern of account.record?.concerns ?? [])
      if (concern !== 'raised-commission') has[concern] = true;
    const isContested = account.odds?.outlook === 'contested';
    // Where another solver would do otherwise, what ours does is not the news.
    has['seat-contested'] = isContested;
    has['seat-going'] &&= !isContested;
    has['no-seat'] = !wins && !losesThis && !isContested;
    has['under-minimum'] = account.underMinimum !== null;
    has['close-seat'] = isOurs && wins && !isContested && isClose(account);
  } else {
    const active = account.targets.filter(({ status }) => status === 'active');
    const hasStake = stake > 0n || today !== null;
    const { overTrials: tally, commission } = account;
    const isPaid = tally ? tally.paid > 0 : active.length > 0 && commission !== 100;
    has['earns-nothing'] = hasStake && !isPaid;
    has['often-unpaid'] = isPaid && tally && isOften(tally.count - tally.paid, tally);
    has['failing-validator'] = failingTargetOf(account) !== undefined;
    has['no-stake'] = !hasStake;
  }
  return TROUBLES.filter((trouble) => has[trouble]);
}

/** One that has done badly and gets the stake: in the one run, or often in the trials. */
export const failingTargetOf = ({ targets, overTrials }: NominatorExplanation): Nomination | undefined =>
  targets.find(
    ({ concern, status, timesBacked = 0 }) =>
      concern !== null &&
      concern !== 'raised-commission' &&
      (status === 'active' || (overTrials && isOften(timesBacked, overTrials))),
  );

function isClose(validator: ValidatorExplanation): boolean {
  if (validator.odds) return validator.odds.outlook !== 'safe';
  const move = smallestMoveOf(validator);
  return move !== null && move.amount * CLOSE < validator.total;
}

export const smallestMoveOf = (account: Explanation): SmallestMove | null =>
  account.role === 'validator' ? (account.risk?.smallestMove ?? null) : null;

/** A validator's support, or a nominator's active stake. */
export const supportOf = (account: Explanation): bigint =>
  account.role === 'validator' ? account.total : sum(account.targets.map(({ stake }) => stake));

/** Those with no trouble come after all but an account with no stake, and validators before nominators. */
function rankOf(account: Explanation): number {
  const worst = troublesOf(account).at(0);
  if (worst === 'no-stake') return Infinity;
  return worst ? TROUBLES.indexOf(worst) : TROUBLES.length + Number(account.role !== 'validator');
}

/** Within a rank, the lower the worse: the furthest from a seat, the smallest threat, the least support. */
function safetyOf(account: Explanation): bigint {
  if (account.role !== 'validator') return supportOf(account) || -account.stake;
  if (account.needs) return -(account.needs.amount ?? 2n ** 128n);
  return smallestMoveOf(account)?.amount ?? account.total;
}

const shareOf = (account: Explanation): number =>
  account.role === 'validator' ? (account.odds?.share ?? 0) : 0;

export const worstFirst = (a: Explanation, b: Explanation): number =>
  rankOf(a) - rankOf(b) || shareOf(a) - shareOf(b) || ascending(safetyOf(a), safetyOf(b));
