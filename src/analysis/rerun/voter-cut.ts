// Who has a place in the input once some stakers have moved. It copies flags, and builds no new queue.
import { NONE } from '../../election/numeric/indexed.js';
import type { AccountId, QueuedStaker, Snapshot } from '../../model/snapshot.js';
import { pageEndsOf, skippedIn, skipReason } from '../../model/voter-limit.js';
import { pagesSolvedOf, type RunOptions } from '../run/prepared-election.js';
import { Queue } from '../state/queue.js';

export interface Admissions {
  /** For each of the moved stakers. */
  isMovedIn: boolean[];
  /** By place in `entries`: 1 for each staker that has not moved, and is in. */
  isUnmovedIn: Uint8Array;
}

/** One of the moved stakers leaves `place`, or arrives just before it. */
interface Splice {
  at: number;
  place: number;
  arrives: boolean;
}

export class VoterCut {
  readonly entries: readonly QueuedStaker[];
  private readonly queue: Queue;
  private readonly places = new Map<AccountId, number>();
  private readonly isSkipped: Uint8Array;
  private readonly isEligible: Uint8Array;
  /** The places of the validators whose self-stake counts beyond the cut. */
  private readonly exempt: number[] = [];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly options: RunOptions = {},
  ) {
    this.queue = Queue.of(snapshot);
    this.entries = this.queue.inOrder(this.queue.entries);
    this.isSkipped = skippedIn(this.entries, snapshot.limits.voteFactor);
    this.isEligible = this.isSkipped.map((flag) => 1 - flag);
    this.entries.forEach((entry, place) => {
      this.places.set(entry.id, place);
      if (this.isExempt(entry)) this.exempt.push(place);
    });
  }

  placeOf(id: AccountId): number | undefined {
    return this.places.get(id);
  }

  /** One that keeps its role and its bag keeps its place. An idle one leaves, and any other joins the tail of its bag. */
  after(moved: readonly QueuedStaker[]): Admissions {
    const { entries, queue, snapshot } = this;
    const { limits, staking } = snapshot;
    const skips = moved.map((staker) => (skipReason(staker, limits.voteFactor) ? 1 : 0));
    const places = moved.map(({ id }) => this.placeOf(id) ?? NONE);
    const before = this.isSkipped.slice();
    const splices: Splice[] = [];
    moved.forEach((staker, at) => {
      const place = places[at];
      if (place !== NONE && entries[place].role === staker.role && entries[place].bag === staker.bag) {
        before[place] = skips[at];
        return;
      }
      if (place !== NONE) splices.push({ at, place, arrives: false });
      if (staker.role !== 'idle') splices.push({ at, place: queue.tailFor(staker, entries), arrives: true });
    });
    splices.sort(
      (a, b) => a.place - b.place || +b.arrives - +a.arrives || queue.compare(moved[a.at], moved[b.at]),
    );

    const { isSkipped, arrivals, oldPlaceAt } = spliced(before, splices, skips);
    const listSize = isSkipped.length + (staking ? staking.listSize - staking.queue.length : 0);
    const ends = pageEndsOf(isSkipped, Math.max(0, listSize), limits);
    const cut = ends.slice(0, pagesSolvedOf(snapshot, this.options)).at(-1) ?? 0;
    // Without the queue, a self-stake that leaves the input is forgotten.
    const exemptCut = staking ? isSkipped.length : (ends.at(-1) ?? 0);
    const [oldCut, oldExemptCut] = [oldPlaceAt(cut), oldPlaceAt(exemptCut)];

    const isUnmovedIn = this.isEligible.slice().fill(0, oldCut);
    for (const place of this.exempt) if (place < oldExemptCut) isUnmovedIn[place] = this.isEligible[place];
    for (const place of places) if (place !== NONE) isUnmovedIn[place] = 0;
    const isMovedIn = moved.map((staker, at) => {
      if (skips[at]) return false;
      const [arrival, isExempt] = [arrivals.get(at), this.isExempt(staker)];
      return arrival === undefined
        ? places[at] < (isExempt ? oldExemptCut : oldCut)
        : arrival < (isExempt ? exemptCut : cut);
    });
    return { isMovedIn, isUnmovedIn };
  }

  private isExempt({ role }: QueuedStaker): boolean {
    return role === 'validator' && !!this.options.allSelfStake;
  }
}

/** The flags in the new order, the new place of each arrival, and the first old place at or after a new one. */
function spliced(
  before: Uint8Array,
  splices: readonly Splice[],
  skips: readonly number[],
): { isSkipped: Uint8Array; arrivals: Map<number, number>; oldPlaceAt: (place: number) => number } {
  const isSkipped = new Uint8Array(before.length + splices.length);
  const arrivals = new Map<number, number>();
  let run = { from: 0, shift: 0 };
  const runs = [run];
  for (const { at, place, arrives } of splices) {
    const { from, shift } = run;
    isSkipped.set(before.subarray(from, place), from + shift);
    if (arrives) {
      isSkipped[place + shift] = skips[at];
      arrivals.set(at, place + shift);
    }
    run = arrives ? { from: place, shift: shift + 1 } : { from: place + 1, shift: shift - 1 };
    runs.push(run);
  }
  isSkipped.set(before.subarray(run.from), run.from + run.shift);
  return {
    isSkipped: isSkipped.subarray(0, before.length + run.shift),
    arrivals,
    oldPlaceAt: (place) => place - (runs.findLast(({ from, shift }) => from + shift <= place) ?? run).shift,
  };
}
