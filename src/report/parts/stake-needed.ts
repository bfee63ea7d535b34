// What a waiting candidate lacks, for explain and plan stake.
import type { Basis } from '../../analysis/run/era-result.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import type { StakeNeeded } from '../../analysis/seats/stake-needed.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Fact } from '../report.js';
import { tenseOf } from './phrases.js';
import { displacesFact } from './plans.js';

const LIMITS = {
  'minimum-bond': 'the minimum bond',
  'voter-limit': 'as less would miss the cut of the voter list',
};

export function needsFact(context: Provenance & { basis: Basis }, needs: StakeNeeded): Fact {
  const { amount, hasChilled, limitedBy, blocked, hasRoom } = needs;
  const label = tenseOf(context)('Needs', 'Needed');
  if (hasChilled) return { label, value: 'to validate again' };
  if (amount === null) return { label, value: 'more than one nominator can bond' };
  if (amount === 0n)
    return { label, value: 'nothing in our run', note: "but the chain's solution left it out" };
  const notes = [
    'from one new nominator',
    ...(limitedBy ? [LIMITS[limitedBy]] : []),
    ...(blocked ? ['once it unblocks'] : []),
    ...(hasRoom ? [] : ['once the chain takes one']),
  ];
  return { label, value: describeAmount(amount, context.token), note: notes.join(', ') };
}

/** One candidate takes one seat, but the later rounds can then go to others too. */
export function unseatsFact({ displaces }: Pick<StakeNeeded, 'displaces'>): Fact | false {
  const fact = displacesFact(displaces);
  const others = counted(displaces.length - 1, 'other candidate enters', 'other candidates enter');
  return fact && { ...fact, note: displaces.length > 1 ? `as ${others} too` : undefined };
}

export const tieInWords = (other: string, wins: boolean): string =>
  `It ties with ${other}, and only the order of candidates decides ${wins ? 'in its favour' : 'against it'}.`;
