import type { AccountId, QueuedStaker, Snapshot, Staker } from '../../model/snapshot.js';
import { inputOf } from '../run/prepared-election.js';
import { candidatesWith, Queue } from '../state/queue.js';

/** The stakers and candidates of a snapshot, open to change as the chain's calls would change them. */
export class EditableInput {
  readonly candidates: Set<AccountId>;
  /** While the chain takes its snapshot, a new stake moves nobody to another bag. */
  isLocked = false;
  private readonly queue: Queue;
  /** In order of arrival, which within a bag is the order of the queue. */
  private readonly listed: Map<AccountId, QueuedStaker>;
  private readonly unlisted: Map<AccountId, Staker>;
  private readonly touched = new Set<AccountId>();

  constructor(private readonly base: Snapshot) {
    this.queue = Queue.of(base);
    this.listed = new Map(this.queue.entries.map((entry) => [entry.id, entry]));
    this.unlisted = new Map(this.queue.unlisted.map((staker) => [staker.id, staker]));
    // Live state may have more validators than the chain's limit lets into the input.
    const beyondLimit = base.status === 'projected' ? base.validators.map(({ id }) => id) : [];
    this.candidates = new Set([...inputOf(base).candidates, ...beyondLimit]);
  }

  /** Every account that was changed, in order. */
  get changed(): AccountId[] {
    return [...this.touched];
  }

  hasChanged(id: AccountId): boolean {
    return this.touched.has(id);
  }

  find(id: AccountId): Staker | undefined {
    return this.listed.get(id) ?? this.unlisted.get(id);
  }

  /**
   * A new role puts the staker at the tail of its bag, and so does a new stake that belongs in another
   * bag. Otherwise it keeps its place, or its lack of one.
   */
  put(staker: Staker): void {
    const { id, role, stake } = staker;
    const before = this.find(id);
    const entry = this.listed.get(id);
    const bag = this.queue.bagOf(stake);
    const keepsRole = before?.role === role;
    this.touched.add(id);
    if (entry && keepsRole && (this.isLocked || stake === entry.stake || bag === entry.bag)) {
      this.listed.set(id, { ...staker, bag: entry.bag });
      return;
    }
    this.listed.delete(id);
    this.unlisted.delete(id);
    if (role === 'idle' || (keepsRole && !entry)) this.unlisted.set(id, staker);
    else this.listed.set(id, { ...staker, bag });
  }

  /** `undefined` unless it is in the voter list. */
  entryOf(id: AccountId): QueuedStaker | undefined {
    return this.listed.get(id);
  }

  /** Moves it to the tail of the bag for its stake, unless it is in that bag already. */
  rebag(id: AccountId): void {
    const staker = this.find(id);
    if (!staker) return;
    const bag = this.queue.bagOf(staker.stake);
    this.touched.add(id);
    if (this.listed.get(id)?.bag === bag) return;
    this.listed.delete(id);
    this.unlisted.delete(id);
    this.listed.set(id, { ...staker, bag });
  }

  putBefore(entry: QueuedStaker, other: AccountId): void {
    this.touched.add(entry.id);
    this.listed.delete(entry.id);
    const entries = [...this.listed.values()];
    const behind = entries.slice(entries.findIndex(({ id }) => id === other));
    for (const each of [entry, ...behind]) {
      this.listed.delete(each.id);
      this.listed.set(each.id, each);
    }
  }

  /** The account keeps its bond. */
  removeVoter(id: AccountId): void {
    this.put({ id, stake: this.find(id)?.stake ?? 0n, role: 'idle', targets: [] });
  }

  setCandidate(id: AccountId, isRunning: boolean): void {
    this.touched.add(id);
    if (isRunning) this.candidates.add(id);
    else this.candidates.delete(id);
  }

  toSnapshot(): Snapshot {
    // Only now, since a later change may have brought the candidate back.
    for (const id of this.touched)
      if (this.find(id)?.role === 'validator' && !this.candidates.has(id)) this.removeVoter(id);
    const snapshot = this.queue.snapshotWith([...this.listed.values()], [...this.unlisted.values()]);
    return { ...snapshot, input: { ...inputOf(snapshot), candidates: this.candidatesInOrder() } };
  }

  private candidatesInOrder(): AccountId[] {
    const { base, candidates } = this;
    const kept = inputOf(base).candidates.filter((id) => candidates.has(id));
    return candidatesWith(base, kept, candidates).slice(0, base.limits.maxCandidates ?? Infinity);
  }
}
