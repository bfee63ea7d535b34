// Wording that several reports share.
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import type { Representation } from '../../analysis/summary/representation.js';
import { ascending } from '../../election/numeric/amounts.js';
import type { Miner, Recipe } from '../../election/types.js';
import { counted, grouped, percent } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { LeftOutReason } from '../../model/snapshot.js';

export const amountsIn =
  ({ token }: Pick<Provenance, 'token'>) =>
  (planck: bigint): string =>
    describeRoughly(planck, token);

/** "Era 7 on Polkadot, frozen, at block 1,234" */
export function whereAndWhen({ era, chain, status, block }: Provenance): string {
  if (era === null) return 'Offline election';
  return `Era ${era}${chain ? ` on ${chain}` : ''}, ${status}${block ? `, at block ${grouped(block.number)}` : ''}`;
}

const MINERS: Record<Miner, string> = {
  signed: '',
  unsigned: ", as the collators' miner rounds it",
  classic: ", as the classic pallet's miner rounds it",
};

export function recipeInWords({
  algorithm,
  iterations,
  reduce,
  miner = 'signed',
}: Recipe & { miner?: Miner }): string {
  const name = algorithm === 'phragmms' ? 'PhragMMS' : 'sequential Phragmén';
  return `${name}, ${counted(iterations, 'iteration')}, ${reduce ? 'reduced' : 'not reduced'}${MINERS[miner]}`;
}

export const LEFT_OUT: Record<LeftOutReason, string> = {
  'below-cut': 'it is below the cut of the voter list',
  'no-stake': 'it has no active stake',
  'no-role': 'it neither nominates nor validates',
  'no-targets': 'it nominates nobody',
  'not-in-list': 'it is missing from the voter list',
  'changed-in-freeze': 'it dropped out while the chain was freezing the input',
};

/** Of the winners with any support. */
export function supportInWords(provenance: Provenance, totals: readonly bigint[]): string[] {
  const sorted = totals.filter((total) => total > 0n).sort(ascending);
  if (sorted.length === 0) return [];
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2n;
  const amount = amountsIn(provenance);
  return [
    `Support: least ${amount(sorted[0])}, median ${amount(median)}, greatest ${amount(sorted[sorted.length - 1])}.`,
  ];
}

/** For a result that clears the floor. One that does not has a `rejection`. */
export function marginInWords(result: Prediction): string[] {
  const { minimumScore, score, voteFactor } = result;
  if (!minimumScore?.passes) return [];
  const amount = (votes: bigint): string => amountsIn(result)(votes * voteFactor);
  const floor = minimumScore.score.minimalStake;
  const margin = score.minimalStake - floor;
  // To clear a floor of nothing is no news.
  if (floor === 0n) return [];
  return [
    margin > 0n
      ? `The least support clears MinimumScore, ${amount(floor)}, by ${amount(margin)} (${percent(margin, floor)}).`
      : 'The least support equals MinimumScore, and the rest of the score beats it.',
  ];
}

export function pjrInWords(
  provenance: Provenance,
  { applies, suspect, threshold, passesWhenBalanced }: Representation,
): string {
  if (!applies) return 'The PJR test does not apply: there is no stake to represent, or no seat to do it.';
  if (!suspect) return 'The PJR test passes, so the winners represent the stake proportionally.';
  const amount = amountsIn(provenance);
  const then = passesWhenBalanced
    ? 'On max-min weights it passes, so the winners are proportional.'
    : 'It fails on max-min weights too, which is still no proof.';
  return `The PJR test fails. The suspect is ${suspect.id}, whose voters have ${amount(suspect.slack)} to spare where a seat is worth ${amount(threshold)}. ${then}`;
}

export function movementInWords(entered: readonly string[], left: readonly string[]): string {
  if (entered.length + left.length === 0) return 'nobody enters or leaves';
  return `${grouped(entered.length)} ${entered.length === 1 ? 'enters' : 'enter'} and ${grouped(left.length)} ${left.length === 1 ? 'leaves' : 'leave'}`;
}
