// Why a seat changed hands, in words.
import type { Reason, SeatCauses } from '../../analysis/diff/causes.js';
import type { StakeMove } from '../../analysis/diff/stake-move.js';
import { counted } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';

const WITHOUT_LIST: Record<Exclude<Reason, 'changes'>, string> = {
  'many-changes': 'many small changes together',
  'old-solver': "the old era's solver",
  'new-solver': 'a change of solver',
  'voter-list': 'the order or the limits of the voter list',
  'no-input': 'not known, because an input is missing',
  unfinished: 'not found within the limit of work',
};

/** One phrase, such as "ADDRESS unbonds 52,000 DOT, with 2 other changes". Addresses are whole, for labels to find. */
export function causesInWords(seat: SeatCauses, token: Token | null): string {
  const [first, ...others] = causeLines(seat, token).map(({ id, words }) =>
    id === null ? words : `${id === seat.id ? 'it' : id} ${words}`,
  );
  if (others.length === 0) return first;
  return others.length === 1
    ? `${first}, and ${others[0]}`
    : `${first}, with ${counted(others.length, 'other change')}`;
}

/** Each cause with the account that made it, if one did. */
export function causeLines(seat: SeatCauses, token: Token | null): { id: string | null; words: string }[] {
  const { reason, causes, moves } = seat;
  const general =
    reason === 'changes'
      ? causes.flatMap((change) => (change.kind === 'seats' ? `the seats go to ${change.seats}` : []))
      : [WITHOUT_LIST[reason]];
  return [
    ...general.map((words) => ({ id: null, words })),
    ...moves.map((move) => ({ id: move.id, words: moveInWords(move, token, seat.id) })),
  ];
}

/** With `about`, that validator is "it". */
export function moveInWords(move: StakeMove, token: Token | null, about?: string): string {
  const { before, after, added, dropped } = move;
  const amount = (planck: bigint | null): string => describeRoughly(planck ?? 0n, token);
  if (after.isCandidate && !before.isCandidate) return 'starts validating';
  if (before.isCandidate && !after.isCandidate)
    return `stops validating${after.role === 'nominator' ? ` to nominate with ${amount(after.stake)}` : ''}`;
  if (before.stake === null) return `enters the input with ${amount(after.stake)}`;
  if (after.stake === null) return `leaves the input with ${amount(before.stake)}`;
  if (after.stake === 0n)
    return `${after.role === 'idle' ? 'chills' : 'stops voting'} with ${amount(before.stake)}`;
  if (about !== undefined && added.includes(about)) return `nominates it with ${amount(after.stake)}`;
  if (about !== undefined && dropped.includes(about)) return `drops it with ${amount(before.stake)}`;
  if (before.stake === 0n)
    return `starts ${after.role === 'nominator' ? 'nominating' : 'voting'} with ${amount(after.stake)}`;
  if (added.length + dropped.length > 0) return `changes its nominations with ${amount(after.stake)}`;
  return `${after.stake > before.stake ? 'bonds' : 'unbonds'} ${amount(move.amount)}`;
}
