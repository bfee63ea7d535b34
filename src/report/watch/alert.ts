import type { Alert, AlertKind } from '../../analysis/watch/alert.js';
import { describeDuration } from '../../messages/duration.js';
import { grouped } from '../../messages/words.js';
import { amountsIn, LEFT_OUT } from '../parts/phrases.js';

/** The schedule is not exact to the minute, so a shorter time is given no figure. */
const HOUR = 3_600;

const NEWS: Record<AlertKind, [raised: string, passed: string]> = {
  'seat-lost': ['is set to lose its seat', 'is set to keep its seat after all'],
  'seat-gained': ['is set to gain a seat', 'is no longer set to gain a seat'],
  'left-out': [
    'is set to have its own stake left out of the election',
    'has its own stake in the election again',
  ],
  idle: ['is set to be idle', 'is no longer set to be idle'],
  rejected: ['the projected result would fail', 'the chain would take the projected result again'],
};

const DECIDED: Partial<typeof NEWS> = {
  'seat-lost': ['has lost its seat', 'has kept its seat after all'],
  'seat-gained': ['has gained a seat', 'has gained no seat after all'],
};

const REASONS: Record<NonNullable<Alert['reason']>, string> = {
  ...LEFT_OUT,
  'no-candidate': 'it is no longer a candidate',
  'targets-gone': 'none of its validators is a candidate',
  'targets-lose': 'none of its validators wins a seat',
  'rounded-away': 'none of its stake lands on a winner',
};

/** What follows "Era E alert: ". The time comes first, so that a message which is cut short still has it. */
export function alertInWords(alert: Alert): string {
  const { kind, hasPassed, id, status, shortfall, warnings } = alert;
  const news = ((status === 'decided' && DECIDED[kind]) || NEWS[kind])[Number(hasPassed)];
  const cause = alert.cause ?? (alert.reason && REASONS[alert.reason]);
  const isUnexplained = !hasPassed && status !== 'decided' && kind.startsWith('seat-');
  return [
    `${id === null ? '' : `${id} `}${news}.`,
    timeInWords(alert),
    ...(cause ? [`Cause: ${cause}.`] : isUnexplained ? ['No earlier input shows the cause.'] : []),
    ...(shortfall ? [`It lacks about ${amountsIn(alert)(shortfall)} of backing.`] : []),
    ...warnings.map(({ message }) => message),
  ].join(' ');
}

function timeInWords({ status, block, secondsToFreeze: seconds }: Alert): string {
  if (status === 'decided') return 'The chain has decided that, and nothing can change it.';
  if (status === 'frozen') return 'The input is frozen, so a change now counts only from the next election.';
  const at = block ? `At block ${grouped(block.number)}, the` : 'The';
  if (seconds === null) return `${at} input is not yet frozen.`;
  return `${at} freeze is due ${seconds < HOUR ? 'within the hour' : `in about ${describeDuration(seconds)}`}.`;
}
