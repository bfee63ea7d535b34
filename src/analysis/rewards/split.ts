// How one validator's pay for an era is divided. Each rounding is the runtime's, so the order matters.
import type { PaidEra, PaidValidator, PayPage, Split } from '../../model/rewards.js';
import { fractionOf, timesDown, timesNearest } from './perbill.js';

type Era = Pick<PaidEra, 'reward' | 'totalPoints'>;
type Validator = Pick<PaidValidator, 'total' | 'own' | 'points' | 'commission'>;
type Page = Pick<PayPage, 'page' | 'total'>;

export interface Shares {
  /** What claiming this page pays the validator, with its commission. */
  toValidator(page: Page): bigint;
  toNominator(stake: bigint): bigint;
}

const NOTHING: Shares = { toValidator: () => 0n, toNominator: () => 0n };

/** The validator's own stake counts with the first page. */
const ownOn = ({ page }: Page, { own }: Validator): bigint => (page === 0 ? own : 0n);

/** The part of the validator's support that a page stands for. */
export const partOfPage = (page: Page, validator: Validator): bigint =>
  fractionOf(page.total + ownOn(page, validator), validator.total);

export function sharesOf(split: Split, era: Era, validator: Validator): Shares {
  const { total, own, points } = validator;
  if (points === 0) return NOTHING;
  const times = split === 'nearest' ? timesNearest : timesDown;
  const earned = times(fractionOf(BigInt(points), BigInt(era.totalPoints)), era.reward);
  const commission = times(BigInt(validator.commission), earned);
  const rest = earned - commission;

  if (split === 'nearest') {
    const onStake = (stake: bigint): bigint => times(fractionOf(stake, total), rest);
    return {
      toValidator: (page) => onStake(ownOn(page, validator)) + times(partOfPage(page, validator), commission),
      toNominator: onStake,
    };
  }
  const onOwn = times(fractionOf(own, total), rest);
  return {
    toValidator: (page) => times(partOfPage(page, validator), commission + onOwn),
    toNominator: (stake) => times(fractionOf(stake, total - own), rest - onOwn),
  };
}
