// The order in which changes are tried for a seat. It decides which list is found, never whether a list is true.
import type { AccountId } from '../../model/snapshot.js';
import { shiftOn } from './moves.js';
import { changesCandidacy, type Step } from './steps.js';

/** Stake that names the candidate tells about this much more than stake that reaches it through others. */
const DIRECT = 16;
const ON_A_RIVAL = 4;

export interface Seat {
  id: AccountId;
  enters: boolean;
  /** Those whose seats change hands the other way. */
  rivals: ReadonlySet<AccountId>;
}

/** The most telling first: its own coming or going, the seats, others' candidacies, and then stake. */
export function rankedFor({ id, enters, rivals }: Seat, steps: readonly Step[]): Step[] {
  const sign = enters ? 1 : -1;
  const rankOf = ({ move }: Step): [tier: number, stake: number] => {
    if (!move) return [2, 0];
    if (changesCandidacy(move)) {
      if (move.id === id) return [3, 0];
      if (move.after.isCandidate !== enters) return [1, Number(rivals.has(move.id))];
    }
    const size = Number(move.size);
    const help = sign * Number(shiftOn(id, move));
    if (help !== 0) return [0, help > 0 ? help * DIRECT : size / DIRECT];
    const hurtsRival = (enters ? move.before : move.after).targets.some(
      (target) => rivals.has(target) && sign * Number(shiftOn(target, move)) < 0,
    );
    return [0, hurtsRival ? size * ON_A_RIVAL : size];
  };
  return steps
    .map((step) => ({ step, rank: rankOf(step) }))
    .sort((a, b) => b.rank[0] - a.rank[0] || b.rank[1] - a.rank[1])
    .map(({ step }) => step);
}
