// What each account did between two snapshots, as far as an election can tell.
import { ascending, distance, greatest } from '../../election/numeric/amounts.js';
import type { AccountId, Role, Snapshot, Staker } from '../../model/snapshot.js';
import { isSameList } from '../../model/stakers.js';
import { skipReason } from '../../model/voter-limit.js';
import { inputOf } from '../run/prepared-election.js';
import { Queue } from '../state/queue.js';

/** An account's part in an election. */
export interface Part {
  role: Role;
  /** In planck, and 0 unless it stands in the voter list with a vote. */
  stake: bigint;
  /** In order of id. A validator's is itself. */
  targets: AccountId[];
  isCandidate: boolean;
  /** False where the snapshot has no queue and the input lacks its vote: it may be idle, or below the cut. */
  isKnown: boolean;
}

export interface Move {
  id: AccountId;
  before: Part;
  after: Part;
  /** The most that it changes any candidate's approval by. */
  size: bigint;
}

export const voteOf = ({ id, role, stake, targets }: Staker): Pick<Part, 'stake' | 'targets'> => ({
  stake,
  targets: role === 'validator' ? [id] : [...new Set(targets)].sort(),
});

export class Parts {
  /** The voter list in order, and then the rest. */
  private readonly byId = new Map<AccountId, Part>();
  private readonly absent: Part;
  private voting: Set<AccountId> | undefined;

  constructor(private readonly snapshot: Snapshot) {
    const queue = Queue.of(snapshot);
    const running = new Set(inputOf(snapshot).candidates);
    const isKnown = snapshot.staking !== null || snapshot.chain === null;
    this.absent = { role: 'idle', stake: 0n, targets: [], isCandidate: false, isKnown };
    for (const staker of queue.entries) {
      const { id, role } = staker;
      const { stake, targets } = skipReason(staker, snapshot.limits.voteFactor)
        ? this.absent
        : voteOf(staker);
      this.byId.set(id, { role, stake, targets, isCandidate: running.has(id), isKnown: true });
    }
    for (const { id, role } of queue.unlisted)
      this.byId.set(id, { ...this.absent, role, isCandidate: running.has(id) });
    for (const id of running)
      if (!this.byId.has(id)) this.byId.set(id, { ...this.absent, role: 'validator', isCandidate: true });
  }

  get ids(): Iterable<AccountId> {
    return this.byId.keys();
  }

  isInInput(id: AccountId): boolean {
    return (this.voting ??= new Set(inputOf(this.snapshot).voters.map((voter) => voter.id))).has(id);
  }

  of(id: AccountId): Part {
    return this.byId.get(id) ?? this.absent;
  }
}

export const isSameVote = (a: Part, b: Part): boolean =>
  a.stake === b.stake && isSameList(a.targets, b.targets);

export const isSamePart = (a: Part, b: Part): boolean => a.isCandidate === b.isCandidate && isSameVote(a, b);

/** In the order of the newer queue, so that those who go to the tail of a bag get there in turn. */
export function movesBetween(older: Parts, newer: Parts): Move[] {
  return [...new Set([...newer.ids, ...older.ids])].flatMap((id) => {
    const [before, now] = [older.of(id), newer.of(id)];
    // Below the cut of one snapshot and unknown to the other, it may have done nothing.
    const isOutOfSight = (!before.isKnown && !newer.isInInput(id)) || (!now.isKnown && !older.isInInput(id));
    const after = isOutOfSight ? { ...now, stake: before.stake, targets: before.targets } : now;
    return isSamePart(before, after) ? [] : { id, before, after, size: sizeOf(before, after) };
  });
}

/** The change in the stake that approves one candidate. */
export function shiftOn(candidate: AccountId, { before, after }: Move): bigint {
  const on = ({ stake, targets }: Part): bigint => (targets.includes(candidate) ? stake : 0n);
  return on(after) - on(before);
}

function sizeOf(before: Part, after: Part): bigint {
  const lost = before.targets.some((target) => !after.targets.includes(target)) ? before.stake : 0n;
  const gained = after.targets.some((target) => !before.targets.includes(target)) ? after.stake : 0n;
  return greatest(greatest(lost, gained), distance(before.stake, after.stake));
}

export const largestFirst = (moves: readonly Move[]): Move[] =>
  moves.toSorted((a, b) => ascending(b.size, a.size));
