import { xxhash64 } from '@polkadot/util-crypto/xxhash/xxhash64';
import { hex } from '@scure/base';
import { MAX_STAKE } from '../../election/limits.js';
import { ascending } from '../../election/numeric/amounts.js';
import type { Voter } from '../../election/types.js';
import { isAccount } from '../../model/accounts.js';
import type {
  AccountId,
  ElectionInput,
  QueuedStaker,
  Snapshot,
  Staker,
  StakingState,
} from '../../model/snapshot.js';
import { selectVoters, toVote } from '../../model/voter-limit.js';
import { inputOf, isSelfVote } from '../run/prepared-election.js';

/** The order of the chain's maps of stakers: by the account's xxHash, lowest byte first. */
export function storageKeyOf(id: AccountId): string {
  const bytes = isAccount(id) ? hex.decode(id.slice(2)) : new TextEncoder().encode(id);
  return hex.encode(xxhash64(bytes, 0).reverse());
}

export function sortedBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

/** Ties go to the earlier candidate. A chain lists them by storage key, and a file has the new ones last. */
export function candidatesWith(
  { chain }: Snapshot,
  standing: readonly AccountId[],
  joining: Iterable<AccountId>,
): AccountId[] {
  const all = [...new Set([...standing, ...joining])];
  return chain && all.length > standing.length ? sortedBy(all, storageKeyOf) : all;
}

/** With no bags, the chain walks its validators and then its nominators. */
const keyWithoutBags = ({ id, role }: Staker): string => `${role === 'validator' ? 0 : 1}${storageKeyOf(id)}`;

/** The first index that passes a test which all later ones pass too, or else the length. */
function firstPassing<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [from, to] = [0, items.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (test(items[middle])) to = middle;
    else from = middle + 1;
  }
  return from;
}

const queues = new WeakMap<Snapshot, Queue>();

/**
 * The voter list behind a snapshot's input, and the chain's rules for changing it. A source with no
 * list has its input for one. Unchanged, the list gives the snapshot's own input again.
 */
export class Queue {
  readonly entries: readonly QueuedStaker[];
  readonly unlisted: readonly Staker[];

  /** One for all the scenarios of a question, since that of a frozen input is slow to rebuild. */
  static of(snapshot: Snapshot): Queue {
    const queue = queues.get(snapshot) ?? new Queue(snapshot);
    queues.set(snapshot, queue);
    return queue;
  }

  private constructor(private readonly snapshot: Snapshot) {
    const { staking, status } = snapshot;
    const input = inputOf(snapshot);
    if (!staking) this.entries = this.fromInput(input);
    else this.entries = status === 'projected' ? staking.queue : this.asFrozen(staking, input);
    const listed = new Set(staking?.unlisted.length ? this.entries.map(({ id }) => id) : []);
    this.unlisted = staking?.unlisted.filter(({ id }) => !listed.has(id)) ?? [];
  }

  /** The bag that this stake belongs in. Where a chain's bags are unknown, each stake is a bag of its own. */
  bagOf(stake: bigint): bigint | null {
    const { chain, staking, limits } = this.snapshot;
    const vote = toVote(stake, limits.voteFactor);
    if (!staking) return chain && vote;
    const thresholds = staking.bagThresholds;
    return thresholds && (thresholds.at(firstPassing(thresholds, (each) => each >= vote)) ?? MAX_STAKE);
  }

  /** The snapshot that these entries would give. Each joins the tail of its bag, in the order given. */
  snapshotWith(entries: readonly QueuedStaker[], unlisted: readonly Staker[]): Snapshot {
    const { snapshot } = this;
    const { staking } = snapshot;
    const queue = this.inOrder(entries);
    const listSize = Math.max(0, queue.length + (staking ? staking.listSize - staking.queue.length : 0));
    const stakers = { queue, listSize, unlisted: [...unlisted] };
    const { voters, pageSizes, leftOut } = selectVoters(stakers, snapshot.limits);
    return {
      ...snapshot,
      input: { ...inputOf(snapshot), voters, pageSizes },
      staking: staking && { ...staking, ...stakers, leftOut },
      outcome: null,
    };
  }

  /** As the chain would walk them. */
  inOrder<Entry extends QueuedStaker>(entries: readonly Entry[]): Entry[] {
    return this.hasNoBags
      ? sortedBy(entries, keyWithoutBags)
      : entries.toSorted((a, b) => this.compare(a, b));
  }

  /** That order, for two of them. Within a bag they are equal. */
  compare(a: QueuedStaker, b: QueuedStaker): number {
    if (this.hasNoBags) return keyWithoutBags(a) < keyWithoutBags(b) ? -1 : 1;
    return ascending(b.bag ?? 0n, a.bag ?? 0n);
  }

  /** The place that a staker would take among entries that are in order. */
  tailFor(staker: QueuedStaker, entries: readonly QueuedStaker[]): number {
    return firstPassing(entries, (entry) => this.compare(staker, entry) < 0);
  }

  private get hasNoBags(): boolean {
    return this.snapshot.staking?.bagThresholds === null;
  }

  private stakerOf(voter: Voter, running: ReadonlySet<AccountId>): Staker {
    const isValidator = isSelfVote(voter) && running.has(voter.id);
    const stake = voter.stake * this.snapshot.limits.voteFactor;
    return {
      id: voter.id,
      stake,
      role: isValidator ? 'validator' : 'nominator',
      targets: isValidator ? [] : [...voter.targets],
    };
  }

  private fromInput({ voters, pageSizes, candidates }: ElectionInput): QueuedStaker[] {
    const running = new Set(candidates);
    if (!this.snapshot.chain) return voters.map((voter) => ({ ...this.stakerOf(voter, running), bag: null }));
    let end = voters.length;
    let lightestSoFar = MAX_STAKE;
    return pageSizes
      .toReversed()
      .flatMap((size) => voters.slice((end -= size), end + size))
      .map((voter) => {
        if (voter.stake < lightestSoFar) lightestSoFar = voter.stake;
        return { ...this.stakerOf(voter, running), bag: lightestSoFar };
      });
  }

  /** The list dates from before the freeze, so what changed while the pages were filled is taken from the pages. */
  private asFrozen({ queue, leftOut }: StakingState, { voters, candidates }: ElectionInput): QueuedStaker[] {
    const running = new Set(candidates);
    const frozen = new Map(voters.map((voter) => [voter.id, voter]));
    const gone = new Set(leftOut.flatMap(({ id, reason }) => (reason === 'changed-in-freeze' ? id : [])));
    const entries = queue.flatMap((entry): QueuedStaker | [] => {
      const voter = frozen.get(entry.id);
      frozen.delete(entry.id);
      if (!voter) return gone.has(entry.id) ? [] : entry;
      const asVoted = this.stakerOf(voter, running);
      // A vote may be capped or rounded, and then the bond says more.
      const stake =
        toVote(entry.stake, this.snapshot.limits.voteFactor) === voter.stake ? entry.stake : asVoted.stake;
      return { ...asVoted, stake, bag: entry.bag };
    });
    const joined = Array.from(frozen.values(), (voter) => this.stakerOf(voter, running));
    return this.inOrder([
      ...entries,
      ...joined.map((staker) => ({ ...staker, bag: this.bagOf(staker.stake) })),
    ]);
  }
}
