import { sum } from '../../election/numeric/amounts.js';
import { BILLION } from '../../election/rounding/shares.js';
import type { Speller } from '../../model/accounts.js';
import type { Moment, PaidEra, PaidValidator, PayPage, RewardHistory } from '../../model/rewards.js';
import type { AccountId } from '../../model/snapshot.js';
import { inPercent } from '../backing/backing.js';
import { incentiveFor } from './self-stake-incentive.js';
import { sharesOf } from './split.js';
import type { ClaimStatus, EraDate, EraRewards, NoPayReason, ValidatorPayment } from './types.js';

/** What one era owes one account, and how far it has been claimed. */
export function eraRewardsOf(
  history: RewardHistory,
  era: PaidEra,
  id: AccountId,
  spell: Speller,
): EraRewards {
  const from = era.validators.flatMap((validator) => {
    const payment = paymentThrough(validator, history, era, id);
    return payment ? { validator: spell(validator.id), ...payment } : [];
  });
  const total = sum(from.map(({ amount }) => amount));
  const incentive = sum(from.map((payment) => payment.incentive));
  const reasons: NoPayReason[] =
    from.length === 0 ? ['not-exposed'] : from.flatMap(({ reason }) => reason ?? []);
  const lastChance = era.era + history.historyDepth;
  return {
    era: era.era,
    end: dateOf(era.end),
    stake: sum(from.map(({ stake }) => stake)),
    total,
    incentive,
    unclaimed: owedIn(from, 'unclaimed'),
    claimBefore: { era: lastChance, start: dateOf(comingStart(history, lastChance)) },
    isFromPot: era.era >= (history.firstPotEra ?? Infinity),
    reasons: total + incentive === 0n ? [...new Set(reasons)] : [],
    from,
  };
}

/** With the incentive. */
export const owedIn = (payments: readonly ValidatorPayment[], wanted: ClaimStatus): bigint =>
  sum(
    payments
      .flatMap(({ pages }) => pages)
      .map(({ amount, incentive, status }) => (status === wanted ? amount + incentive : 0n)),
  );

function paymentThrough(
  validator: PaidValidator,
  history: RewardHistory,
  era: PaidEra,
  id: AccountId,
): Omit<ValidatorPayment, 'validator'> | null {
  const isOwn = validator.id === id;
  const stakesIn = (backers: PayPage['backers']): bigint[] =>
    backers.flatMap((backer) => (backer.id === id ? backer.stake : []));
  const itsPages = validator.pages.filter(({ backers }) => isOwn || stakesIn(backers).length > 0);
  const clipped = stakesIn(validator.clipped);
  if (!isOwn && itsPages.length + clipped.length === 0) return null;

  const shares = sharesOf(history.split, era, validator);
  const pages = itsPages.map((page) => ({
    page: page.page,
    amount:
      (isOwn ? shares.toValidator(page) : 0n) +
      sum(stakesIn(page.backers).map((stake) => shares.toNominator(stake))),
    incentive: isOwn ? incentiveFor(page, validator, era.incentive) : 0n,
    status: statusOf(page, validator, history, era),
  }));
  const amount = sum(pages.map((page) => page.amount));
  const whyNothing = (): NoPayReason => {
    if (era.reward === 0n) return 'no-reward';
    if (validator.points === 0) return 'no-points';
    if (isOwn) return validator.own === 0n ? 'no-own-stake' : 'too-small';
    if (clipped.length > 0) return 'clipped';
    return validator.commission === BILLION ? 'full-commission' : 'too-small';
  };
  return {
    amount,
    incentive: sum(pages.map(({ incentive }) => incentive)),
    isClaimed: (itsPages.length > 0 ? itsPages : validator.pages).every(({ isClaimed }) => isClaimed),
    stake: sum([
      isOwn ? validator.own : 0n,
      ...clipped,
      ...itsPages.flatMap(({ backers }) => stakesIn(backers)),
    ]),
    commission: inPercent(validator.commission),
    points: validator.points,
    reason: amount === 0n ? whyNothing() : null,
    pages,
  };
}

function statusOf(
  page: PayPage,
  { hasLedger }: PaidValidator,
  history: RewardHistory,
  era: PaidEra,
): ClaimStatus {
  if (page.isClaimed) return 'claimed';
  if (!hasLedger && !era.isPaged) return 'unknown';
  if (era.era < history.currentEra - history.historyDepth) return 'expired';
  return hasLedger ? 'unclaimed' : 'stranded';
}

function comingStart({ activeEra, activeEraStart, eraLength }: RewardHistory, era: number): Moment | null {
  if (activeEraStart === null || eraLength === null) return null;
  return { ms: activeEraStart + (era - activeEra) * eraLength.ms, isEstimated: era !== activeEra };
}

function dateOf(moment: Moment | null): EraDate | null {
  const date = new Date(moment?.ms ?? NaN);
  return moment && !Number.isNaN(date.getTime())
    ? { time: date.toISOString(), isEstimated: moment.isEstimated }
    : null;
}
