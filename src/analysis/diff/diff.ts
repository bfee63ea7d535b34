import { sum } from '../../election/numeric/amounts.js';
import type { Winner } from '../../election/types.js';
import type { Progress } from '../../messages/progress.js';
import type { AccountId, Role, Snapshot } from '../../model/snapshot.js';
import { backingBy } from '../backing/backing.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { Comparison, type SeatCauses } from './causes.js';
import { diffCaveats } from './caveats.js';
import { largestFirst, shiftOn, type Move } from './moves.js';
import { stakeMoveOf, type StakeMove } from './stake-move.js';

/** Thousands compound each day. */
const MOST_MOVES = 100;

/** A validator's support, `null` without a seat, or the stake that a nominator has on winners. */
export interface AccountDiff {
  id: string;
  role: Role;
  before: bigint | null;
  after: bigint | null;
}

/** Its era, status and block are the new snapshot's. */
export interface Diff extends Provenance {
  old: Pick<Provenance, 'era' | 'status' | 'block'>;
  /** How many seats were filled. */
  seats: { before: number; after: number };
  entered: SeatCauses[];
  left: SeatCauses[];
  /** How many accounts changed their vote or candidacy. */
  changed: number;
  /** The largest of those changes, in order. */
  moves: StakeMove[];
  /** Where it is narrowed to them. The lists above then hold only what concerns them. */
  accounts?: AccountDiff[];
}

export interface DiffRequest {
  accounts?: readonly AccountId[];
  onProgress?: (progress: Progress) => void;
}

export function diffOf(older: Snapshot, newer: Snapshot, { accounts, onProgress }: DiffRequest = {}): Diff {
  const comparison = new Comparison(older, newer);
  const { oldEra, newWinners, parts, spell } = comparison;
  const own = accounts && new Set(accounts);
  const named = (id: AccountId): AccountId[] =>
    parts ? [...parts.before.of(id).targets, ...parts.after.of(id).targets] : [];
  const watched = accounts && new Set(accounts.flatMap((id) => [id, ...named(id)]));
  const [entering, leaving] = [comparison.entered, comparison.left].map((ids) =>
    [...ids].filter((id) => watched?.has(id) ?? true),
  );
  const seats = comparison.causesOf([...entering, ...leaving], (done, total) =>
    onProgress?.({ task: 'Finding causes', done, total }),
  );
  const rows = accounts && accountDiffs(accounts, comparison, older, newer);
  const moves = own ? comparison.moves.filter((move) => concerns(move, own)) : comparison.moves;
  return {
    ...provenanceOf(newer, diffCaveats(older, newer, oldEra, seats, rows)),
    old: { era: older.era, status: older.status, block: older.block },
    seats: { before: oldEra.result.winners.length, after: newWinners.length },
    entered: seats.slice(0, entering.length),
    left: seats.slice(entering.length),
    changed: moves.length,
    moves: largestFirst(moves)
      .slice(0, MOST_MOVES)
      .map((move) => stakeMoveOf(move, spell)),
    ...(rows && { accounts: rows }),
  };
}

const concerns = (move: Move, own: ReadonlySet<AccountId>): boolean =>
  own.has(move.id) ||
  [...move.before.targets, ...move.after.targets].some((id) => own.has(id) && shiftOn(id, move) !== 0n);

function accountDiffs(
  accounts: readonly AccountId[],
  { oldEra, newWinners, parts, spell }: Comparison,
  older: Snapshot,
  newer: Snapshot,
): AccountDiff[] {
  const sideOf = (winners: readonly Winner[], snapshot: Snapshot): Side => {
    const backing = backingBy(accounts, winners, snapshot);
    return {
      supports: new Map(winners.map(({ id, total }) => [id, total * snapshot.limits.voteFactor])),
      activeStakeOf: (id) => sum((backing.get(id) ?? []).map(({ stake }) => stake)),
    };
  };
  const sides = [sideOf(oldEra.result.winners, older), sideOf(newWinners, newer)];
  return accounts.map((id): AccountDiff => {
    const roles = [parts?.before.of(id).role, parts?.after.of(id).role];
    if (roles.includes('validator') || sides.some(({ supports }) => supports.has(id))) {
      const [before, after] = sides.map(({ supports }) => supports.get(id) ?? null);
      return { id: spell(id), role: 'validator', before, after };
    }
    const [before, after] = sides.map(({ activeStakeOf }) => activeStakeOf(id));
    const nominates = roles.includes('nominator') || before + after > 0n;
    return { id: spell(id), role: nominates ? 'nominator' : 'idle', before, after };
  });
}

interface Side {
  supports: Map<AccountId, bigint>;
  activeStakeOf: (id: AccountId) => bigint;
}
