// Where an account stands in the queue, and what would get it in.
import type { Explanation } from '../../analysis/explain/explain.js';
import { toRoundFigure } from '../../analysis/seats/threshold.js';
import { grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { LeftOutReason } from '../../model/snapshot.js';
import { defined } from '../parts/compose.js';
import { LEFT_OUT } from '../parts/phrases.js';
import type { Fact, NextStep } from '../report.js';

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

export function queueFact({ queue }: Explanation): Fact | null {
  if (!queue) return null;
  const note = queue.cut < queue.length ? `and only the first ${grouped(queue.cut)} count` : undefined;
  return { label: 'Voter list', value: `place ${grouped(queue.place)} of ${grouped(queue.length)}`, note };
}

export function queueInWords({ queue }: Explanation): string | null {
  if (!queue) return null;
  const cut = queue.cut < queue.length ? `is cut after place ${grouped(queue.cut)}` : 'has room for all';
  return `It has place ${grouped(queue.place)} of ${grouped(queue.length)} in the voter list, which ${cut}.`;
}

export function waysInStep(explanation: Explanation): NextStep | false {
  const text = waysInWords(explanation);
  return text !== null && { text };
}

function waysInWords({ waysIn, token, status, leftOut, today, isPending, role }: Explanation): string | null {
  if (isPending) return 'Nothing need be done: the chain will put it in the voter list by itself.';
  // What would have helped the account as it was is no advice to the one that it has become.
  if (today) return null;
  if (leftOut === 'not-in-list' && status !== 'decided')
    return `To get back in the list, chill and then ${role === 'validator' ? 'validate' : 'nominate'} again, if the chain's rules for a newcomer allow it.`;
  if (!waysIn) return null;
  const { rebag, putInFrontOf, moreStake } = waysIn;
  const ways = defined([
    rebag && 'call rebag',
    putInFrontOf !== null && `call putInFrontOf on ${putInFrontOf}`,
    // More is as good, so the amount is rounded up to one that is easy to type.
    moreStake !== null && !rebag && `bond ${describeAmount(toRoundFigure(moreStake, 'up'), token)} more`,
  ]);
  const when = status === 'frozen' || status === 'decided' ? ', as the list stood at the freeze' : '';
  return ways.length === 0
    ? `Neither rebag nor putInFrontOf would get it in${when}.`
    : `To make its stake count${when}: ${ways.join(', or ')}.`;
}
