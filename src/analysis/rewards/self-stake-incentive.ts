// What a chain pays a validator for its own stake, on top of the stakers' reward.
import { least } from '../../election/numeric/amounts.js';
import type { IncentiveCurve, IncentivePot, PaidValidator, PayPage } from '../../model/rewards.js';
import { fractionOf, timesDown } from './perbill.js';
import { partOfPage } from './split.js';

/** It goes by the weight that the chain stored, as the curve may have changed since. */
export function incentiveFor(page: PayPage, validator: PaidValidator, pot: IncentivePot): bigint {
  const { points, incentiveWeight } = validator;
  if (points === 0 || incentiveWeight === 0n || pot.totalWeight === 0n) return 0n;
  const weight = pot.usesPoints ? incentiveWeight * BigInt(points) : incentiveWeight;
  return timesDown(partOfPage(page, validator), timesDown(fractionOf(weight, pot.totalWeight), pot.budget));
}

/** The root of the own stake, of which the part past the optimum counts for less, and that past the cap for nothing. */
export function incentiveWeightOf(own: bigint, { optimum, cap, slope }: IncentiveCurve): bigint {
  if (own <= optimum) return rootOf(own);
  const slopeSquared = timesDown(BigInt(slope), BigInt(slope));
  return rootOf(optimum + timesDown(slopeSquared, least(own, cap) - optimum));
}

/** Rounded down, by Newton's method from above. */
function rootOf(square: bigint): bigint {
  let root = square;
  for (let next = (root + 1n) / 2n; next < root; next = (root + square / root) / 2n) root = next;
  return root;
}
