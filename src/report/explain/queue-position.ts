// Where an account stands in the queue, and what would get it in.
import type { Explanation } from '../../analysis/explain/explain.js';
import { toRoundFigure } from '../../analysis/rerun/threshold.js';
import { grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { LeftOutReason } from '../../model/snapshot.js';
import { LEFT_OUT } from '../parts/phrases.js';
import { tenseOf } from '../parts/plan-words.js';

const WAS_LEFT_OUT: Record<LeftOutReason, string> = {
  'below-cut': 'it was below the cut of the voter list',
  'no-stake': 'it had no active stake',
  'no-role': 'it neither nominated nor validated',
  'no-targets': 'it nominated nobody',
  'not-in-list': 'it was missing from the voter list',
  'changed-in-freeze': LEFT_OUT['changed-in-freeze'],
};

/** To follow a clause that says that it is out: ": it is below the cut". */
export function whyLeftOut({ leftOut, basis, today, isPending }: Explanation): string {
  if (isPending) return ': it joined while the voter list was locked';
  if (!leftOut) return '';
  return `: ${(basis === 'chain' || today ? WAS_LEFT_OUT : LEFT_OUT)[leftOut]}`;
}

export function queueInWords(explanation: Explanation): string[] {
  const { queue, leftOut, today, isPending, status, role } = explanation;
  const tense = tenseOf(explanation);
  if (isPending) return ['It need do nothing: the chain will put it in the voter list by itself.'];
  if (leftOut === 'not-in-list') {
    if (today || status === 'decided') return [];
    const again = role === 'validator' ? 'validating again' : 'nominating again';
    return [
      `Chilling and then ${again} would put it back in the list, if the chain's rules for a newcomer allow it.`,
    ];
  }
  if (!queue) return [];
  const cut =
    queue.cut < queue.length
      ? `the cut ${tense('comes', 'came')} after number ${grouped(queue.cut)}`
      : `there ${tense('is', 'was')} room for all`;
  return [
    `It ${tense('is', 'was')} number ${grouped(queue.place)} of ${grouped(queue.length)} in the queue, and ${cut}.`,
    // What would have helped the account as it was is no advice to the one that it has become.
    ...(today ? [] : waysInWords(explanation)),
  ];
}

function waysInWords({ waysIn, token, status }: Explanation): string[] {
  if (!waysIn) return [];
  const { rebag, putInFrontOf, moreStake } = waysIn;
  const isFrozen = status === 'frozen' || status === 'decided';
  const [when, wouldGet] = isFrozen ? ['stood at the freeze', 'would have got'] : ['stands', 'would get'];
  const ways = [
    ...(rebag ? ['a rebag call (its stake belongs in a higher bag)'] : []),
    ...(putInFrontOf ? [`a putInFrontOf call on ${putInFrontOf} (a lighter voter in its bag)`] : []),
    // More is as good, so the amount is rounded up to one that is easy to type.
    ...(moreStake === null || rebag
      ? []
      : [`bonding ${describeAmount(toRoundFigure(moreStake, 'up'), token)} more`]),
  ];
  if (ways.length === 0) return [`As the queue ${when}, neither rebag nor putInFrontOf ${wouldGet} it in.`];
  return [`As the queue ${when}, ${ways.join(', or ')} ${wouldGet} it in.`];
}
