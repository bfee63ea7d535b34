import { owedIn } from '../../analysis/rewards/era-rewards.js';
import type { EraDate, EraRewards, NoPayReason, Rewards } from '../../analysis/rewards/types.js';
import { ascending, sum } from '../../election/numeric/amounts.js';
import type { Cell, Table } from '../report.js';

const REASONS: Record<NoPayReason, string> = {
  'not-exposed': 'not exposed',
  'no-reward': 'the era had no reward',
  'no-points': 'validator earned no points',
  clipped: 'validator oversubscribed',
  'full-commission': '100% commission',
  'no-own-stake': 'no own stake',
  'too-small': 'its share rounds to 0',
};

/** A reckoned date has a tilde. */
export const dayOf = (date: EraDate | null): string | null =>
  date && `${date.isEstimated ? '~' : ''}${date.time.slice(0, 10)}`;

/** An era that paid can still have had a part of the stake behind a validator that did not. */
function noteOn({ reasons, from }: EraRewards): string | null {
  if (reasons.length > 0) return reasons.map((reason) => REASONS[reason]).join('; ');
  const statuses = (['expired', 'stranded', 'unknown'] as const).filter(
    (status) => owedIn(from, status) > 0n,
  );
  const unpaid = from.flatMap(({ reason }) =>
    reason && reason !== 'too-small' ? `in part: ${REASONS[reason]}` : [],
  );
  return [...statuses.map((status) => `claim ${status}`), ...new Set(unpaid)].join('; ') || null;
}

export function erasTable({ eras, incentive }: Rewards): Table {
  const ifIncentive = <T>(part: T): T[] => (incentive > 0n ? [part] : []);
  return {
    name: 'eras',
    title: 'By era',
    columns: [
      ['era', 'text'],
      ['ended', 'text', 'minor'],
      ['stake', 'amount', 'minor'],
      ['reward', 'amount'],
      ...ifIncentive(['incentive', 'amount'] as const),
      ['unclaimed', 'amount'],
      ...(eras.some(noteOn) ? [['note', 'text'] as const] : []),
    ],
    rows: () =>
      eras
        .toReversed()
        .map((era) => [
          `${era.era}`,
          dayOf(era.end),
          era.stake,
          era.total,
          ...ifIncentive(era.incentive),
          era.unclaimed,
          ...(eras.some(noteOn) ? [noteOn(era)] : []),
        ]),
    shown: 7,
  };
}

export function validatorsTable({ eras, id }: Rewards): Table {
  const payments = eras.flatMap(({ from }) => from);
  const totals = [...new Set(payments.map(({ validator }) => validator))].map((validator) => {
    const its = payments.filter((payment) => payment.validator === validator);
    const earned = sum(its.map(({ amount, incentive }) => amount + incentive));
    return { validator, count: its.length, earned, unclaimed: owedIn(its, 'unclaimed') };
  });
  return {
    name: 'validators',
    title: 'By validator',
    columns: [
      ['validator', 'account'],
      ['eras', 'count'],
      ['earned', 'amount'],
      ['unclaimed', 'amount'],
    ],
    rows: () =>
      totals
        .toSorted((a, b) => ascending(b.earned, a.earned))
        .map(({ validator, count, earned, unclaimed }) => [validator, count, earned, unclaimed]),
    shown: totals.every(({ validator }) => validator === id) ? 'named' : 5,
  };
}

/** What to give `payout_stakers_by_page`, the most urgent first. */
export function unclaimedTable({ eras }: Rewards): Table {
  return {
    name: 'unclaimed',
    title: 'To claim',
    columns: [
      ['era', 'text'],
      ['validator', 'account'],
      ['page', 'count'],
      ['amount', 'amount'],
      ['before era', 'text'],
      ['which starts', 'text', 'minor'],
    ],
    rows: () =>
      eras.flatMap(({ era, from, claimBefore }) =>
        from.flatMap(({ validator, pages }) =>
          pages
            .filter(({ status, amount, incentive }) => status === 'unclaimed' && amount + incentive > 0n)
            .map(({ page, amount, incentive }) => [
              `${era}`,
              validator,
              page,
              amount + incentive,
              `${claimBefore.era}`,
              dayOf(claimBefore.start),
            ]),
        ),
      ),
    shown: 3,
  };
}

/** A row for each transfer that a claim makes. */
export function paymentsTable({ eras, id }: Rewards): Table {
  const rowsOf = ({ era, end, from }: EraRewards): Cell[][] => {
    const when = end
      ? [end.time.slice(0, 19).replace('T', ' '), end.isEstimated ? 'estimated' : 'exact']
      : [null, 'unknown'];
    return from.flatMap(({ validator, pages }) =>
      pages.flatMap(({ page, amount, incentive, status }) =>
        Object.entries({ reward: amount, incentive })
          .filter(([, paid]) => paid > 0n)
          .map(([kind, paid]) => [`${era}`, ...when, id, validator, page, kind, paid, status]),
      ),
    );
  };
  return {
    name: 'payments',
    title: 'Payments',
    columns: [
      ['era', 'text'],
      ['era ended (UTC)', 'text', 'minor'],
      ['date is', 'text', 'minor'],
      ['account', 'account', 'minor'],
      ['validator', 'account'],
      ['page', 'count', 'minor'],
      ['kind', 'text'],
      ['amount', 'exact'],
      ['status', 'text'],
    ],
    rows: () => eras.flatMap(rowsOf),
    shown: 'named',
  };
}
