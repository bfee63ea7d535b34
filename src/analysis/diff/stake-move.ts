import type { Speller } from '../../model/accounts.js';
import type { Role } from '../../model/snapshot.js';
import type { Move, Part } from './moves.js';

/** `stake` is what it votes with, and `null` where the snapshot has no queue and its input lacks the account. */
export interface StakerState {
  role: Role;
  stake: bigint | null;
  isCandidate: boolean;
}

/** What one account did. */
export interface StakeMove {
  id: string;
  before: StakerState;
  after: StakerState;
  /** The validators that it now names, and no longer names. */
  added: string[];
  dropped: string[];
  /** The most that it changes any candidate's approval by. */
  amount: bigint;
}

const stateOf = ({ role, stake, isCandidate, isKnown }: Part): StakerState => ({
  role,
  stake: isKnown ? stake : null,
  isCandidate,
});

export function stakeMoveOf(move: Move, spell: Speller): StakeMove {
  const { id, before, after } = move;
  const onlyIn = (part: Part, other: Part): string[] =>
    part.targets.filter((target) => target !== id && !other.targets.includes(target)).map(spell);
  return {
    id: spell(id),
    before: stateOf(before),
    after: stateOf(after),
    added: onlyIn(after, before),
    dropped: onlyIn(before, after),
    amount: move.size,
  };
}
