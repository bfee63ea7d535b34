// Wording that explanations and plans share.
import type { Earnings } from '../../analysis/backing/backing.js';
import type { StakeNeeded } from '../../analysis/plan-stake/plan-stake.js';
import type { Basis } from '../../analysis/run/era-result.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Notice } from '../../messages/notice.js';
import { asPercent, counted, firstFew } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Report, Tone } from '../report.js';
import { whereAndWhen } from './phrases.js';

/** Chooses the present for an election that we ran, and the past for one that the chain stored. */
export type Tense = (present: string, past: string) => string;

export const tenseOf =
  ({ basis }: { basis: Basis }): Tense =>
  (present, past) =>
    basis === 'chain' ? past : present;

/** Nothing else in an answer holds if the chain would not take the election, so that is said first. */
export function leadWith(rejection: Notice | null, lead: string, tone: Tone): Pick<Report, 'lead' | 'tone'> {
  return rejection ? { lead: `${rejection.message} If it stood: ${lead}`, tone: 'bad' } : { lead, tone };
}

export const displacing = (ids: readonly string[]): string =>
  `It displaces ${ids.length > 0 ? firstFew(ids) : 'nobody'}.`;

export const howChecked = (provenance: Provenance): string =>
  `${whereAndWhen(provenance)}. The election was run with the plan and all other stake unchanged; anyone's move can alter the result.`;

export const inPercentWords = (percent: number): string => asPercent(percent / 100);

export const asFraction = (percent: number | null): number | null =>
  percent === null ? null : percent / 100;

export function tieInWords(tense: Tense, other: string, wins: boolean): string {
  const outcome = wins ? 'in its favour' : 'against it';
  return `It ${tense('ties', 'tied')} with ${other}, and only the order of candidates ${tense('decides', 'decided')} ${outcome}.`;
}

const LIMITS = {
  'minimum-bond': 'That is the minimum bond; less would do if the chain allowed it.',
  'voter-limit': 'Less would miss the cut of the voter list.',
};

export function stakeInWords(
  context: Provenance & { basis: Basis },
  { wins, amount, displaces, limitedBy, blocked, hasChilled, hasRoom }: StakeNeeded,
  who: string,
): string[] {
  const tense = tenseOf(context);
  if (wins)
    return [tense(`${who} already wins as things stand.`, `${who} won a seat in era ${context.era}.`)];
  if (amount === 0n)
    return [`Our own run seats ${who} with no more stake, but the solution that the chain took left it out.`];
  if (hasChilled) return [`No stake can elect ${who} until it validates again.`];
  if (amount === null) return [`No single nominator's stake can elect ${who}.`];

  const conditions = [
    ...(blocked ? ['it unblocked'] : []),
    ...(hasRoom ? [] : ['the chain had room for a nominator']),
  ];
  const start = conditions.length > 0 ? `If ${conditions.join(' and ')}, one` : 'One';
  const elects = tense(conditions.length > 0 ? 'would elect' : 'elects', 'would have elected');
  return [
    `${start} new nominator with ${describeAmount(amount, context.token)}, naming only ${who}, ${elects} it.`,
    ...(limitedBy ? [LIMITS[limitedBy]] : []),
    knockOnInWords(tense, displaces),
  ];
}

/** One candidate takes one seat, but the later rounds can then go to others too. */
function knockOnInWords(tense: Tense, displaces: readonly string[]): string {
  if (displaces.length <= 1)
    return tense(displacing(displaces), displacing(displaces).replace('displaces', 'would have displaced'));
  const others = counted(displaces.length - 1, 'other candidate');
  return `That ${tense('also seats', 'would also have seated')} ${others}, and ${tense('displaces', 'displaced')} ${firstFew(displaces)}.`;
}

export function payInWords({ pay, netPay }: Earnings): string[] {
  if (!pay || netPay?.share === 0) return [];
  const { share, proRataShare } = netPay ?? pay;
  const commission = netPay ? 'after commission' : 'before commission, which is not known here';
  return [
    `Under the incentive scheme, which no chain pays today, it would get ${asPercent(share)} of the pay, against ${asPercent(proRataShare)} pro rata, both ${commission}.`,
  ];
}
