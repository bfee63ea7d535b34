// Wording that several reports share. docs/glossary.md has the one word for each thing.
import type { Basis } from '../../analysis/run/era-result.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Miner, Recipe, Score } from '../../election/types.js';
import { asPercent, counted, grouped } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { LeftOutReason } from '../../model/snapshot.js';

export const amountsIn =
  ({ token }: Pick<Provenance, 'token'>) =>
  (planck: bigint): string =>
    describeRoughly(planck, token);

export const inPercentWords = (percent: number): string => asPercent(percent / 100);

/** For a table's cell. It drops the noise that dividing leaves in the last digits. */
export const asFraction = (percent: number | null): number | null =>
  percent === null ? null : Number((percent / 100).toPrecision(12));

/** " in era 7", or nothing for an election with no chain. */
export const inEra = ({ era }: Pick<Provenance, 'era'>): string => (era === null ? '' : ` in era ${era}`);

/** Chooses the present for an election that we ran, and the past for one that the chain stored. */
export const tenseOf =
  ({ basis }: { basis: Basis }) =>
  (present: string, past: string): string =>
    basis === 'chain' ? past : present;

/** In planck. With no support at all, the score's least is only its starting value. */
export const leastOf = ({ score, voteFactor }: { score: Score; voteFactor: bigint }): bigint =>
  score.sumStake === 0n ? 0n : score.minimalStake * voteFactor;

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
}: Omit<Recipe, 'reduce'> & { reduce?: boolean; miner?: Miner }): string {
  const name = algorithm === 'phragmms' ? 'PhragMMS' : 'sequential Phragmén';
  const reduction = reduce === undefined ? '' : reduce ? ', reduced' : ', not reduced';
  return `${name}, ${counted(iterations, 'iteration')}${reduction}${MINERS[miner]}`;
}

export const LEFT_OUT: Record<LeftOutReason, string> = {
  'below-cut': 'it is below the cut of the voter list',
  'no-stake': 'it has no active stake',
  'no-role': 'it neither nominates nor validates',
  'no-targets': 'it nominates nobody',
  'not-in-list': 'it is missing from the voter list',
  'changed-in-freeze': 'it dropped out while the chain was freezing the input',
};

export function movementInWords(entered: readonly unknown[], left: readonly unknown[]): string {
  if (entered.length + left.length === 0) return 'nobody enters or leaves';
  if (entered.length === 0) return counted(left.length, 'validator leaves', 'validators leave');
  if (left.length === 0) return counted(entered.length, 'validator enters', 'validators enter');
  return `${counted(entered.length, 'validator enters', 'validators enter')} and ${grouped(left.length)} ${left.length === 1 ? 'leaves' : 'leave'}`;
}
