// A change to an election as plain data, and what it does to the indexed voters.
import { NONE } from '../../election/numeric/indexed.js';
import type { Voter } from '../../election/types.js';
import type { Change } from '../../model/scenario.js';
import type { AccountId, QueuedStaker } from '../../model/snapshot.js';
import { toVote } from '../../model/voter-limit.js';
import { isSelfVote, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import { Queue } from '../state/queue.js';
import { VoterCut } from './voter-cut.js';

/** What is left out stays as it is. A stake of 0 leaves, and an account that is not in the queue joins it. */
export interface VoterEdit {
  id: AccountId;
  /** In planck. */
  stake?: bigint;
  targets?: readonly AccountId[];
}

/** None of the chain's rules refuses an edit. */
export interface Edit {
  /** Each account at most once. Those who go to the tail of a bag get there in this order. */
  voters?: readonly VoterEdit[];
  /** Candidates that stop standing. Their self-votes leave the queue. */
  withdrawn?: readonly AccountId[];
  /** Candidates that start. */
  joining?: readonly AccountId[];
  seats?: number;
  /** Edits the input and not the queue: all of `voters` count, and nobody else comes or goes. */
  ignoresCut?: boolean;
}

/** Amounts are votes. */
export interface VoteChanges {
  /** By voter's index. 0 takes it out. */
  stakes: [voter: number, stake: bigint][];
  added: Voter[];
}

interface IndexedCut {
  cut: VoterCut;
  /** By place in the queue: its index among the election's voters, or `NONE`. */
  voterAt: Int32Array;
  wasIn: Uint8Array;
}

export class EditResolver {
  private readonly voterIndex = new Map<AccountId, number>();
  private indexedCut: IndexedCut | undefined;

  constructor(
    private readonly prepared: PreparedElection,
    private readonly options: RunOptions,
  ) {
    prepared.election.voters.forEach(({ id }, voter) => this.voterIndex.set(id, voter));
  }

  /** Whether each of the edit's voters has a place in the input. */
  admits(edit: Edit): boolean[] {
    return this.queued.cut.after(this.movedBy(edit)).isMovedIn.slice(0, edit.voters?.length ?? 0);
  }

  voteChangesOf(edit: Edit): VoteChanges {
    const { election, snapshot } = this.prepared;
    const changes: VoteChanges = { stakes: [], added: [] };
    const put = ({ id, stake: planck, targets }: VoterEdit, index: number): void => {
      const before = index === NONE ? undefined : election.voters[index];
      const stake = planck === undefined ? (before?.stake ?? 0n) : toVote(planck, snapshot.limits.voteFactor);
      const keepsEdges = !!before?.stake && !targets;
      if (index !== NONE) changes.stakes.push([index, keepsEdges ? stake : 0n]);
      if (!keepsEdges && stake > 0n)
        changes.added.push({ id, stake, targets: targets ?? before?.targets ?? [] });
    };
    const { voters = [] } = edit;
    if (edit.ignoresCut) {
      for (const voter of voters) put(voter, this.indexOf(voter.id));
      return changes;
    }

    const { cut, voterAt, wasIn } = this.queued;
    const moved = this.movedBy(edit);
    const { isMovedIn, isUnmovedIn } = cut.after(moved);
    moved.forEach((staker, at) => {
      const { id, stake } = staker;
      const place = cut.placeOf(id);
      const index = place === undefined ? this.indexOf(id) : voterAt[place];
      const keepsTargets = !voters.at(at)?.targets && index !== NONE;
      put(!isMovedIn[at] ? { id, stake: 0n } : keepsTargets ? { id, stake } : voteOf(staker), index);
      // It is dealt with, and must not count as crossing the cut.
      if (place !== undefined) isUnmovedIn[place] = wasIn[place];
    });
    for (const place of differences(wasIn, isUnmovedIn)) {
      if (wasIn[place]) changes.stakes.push([voterAt[place], 0n]);
      else put(voteOf(cut.entries[place]), NONE);
    }
    return changes;
  }

  /** The scenario that does the same, with the rules ignored. */
  changesOf(edit: Edit): Change[] {
    const { withdrawn = [], joining = [], seats } = edit;
    const { cut } = this.queued;
    return [
      ...joining.map((id): Change => ({ kind: 'add-candidate', id })),
      ...withdrawn.map((id): Change => ({ kind: 'remove-candidate', id })),
      ...this.movedBy(edit).flatMap((staker): Change[] => {
        const { id, stake, targets } = voteOf(staker);
        const vote: Change = { kind: 'set-voter', id, stake, targets: [...targets] };
        // One that has a role and no place in the queue gets a place only by taking the role again.
        return cut.placeOf(id) === undefined ? [{ kind: 'remove-voter', id }, vote] : [vote];
      }),
      ...(seats === undefined ? [] : [{ kind: 'seats' as const, seats }]),
    ];
  }

  /** The edit's voters as they would stand in the queue, and then the self-votes of the withdrawn. */
  private movedBy({ voters = [], withdrawn = [], joining = [] }: Edit): QueuedStaker[] {
    const { snapshot, election } = this.prepared;
    const { cut } = this.queued;
    const queue = Queue.of(snapshot);
    const entryOf = (id: AccountId): QueuedStaker | undefined => cut.entries.at(cut.placeOf(id) ?? Infinity);
    const stopping = withdrawn
      .filter((id) => (entryOf(id)?.role ?? 'validator') === 'validator')
      .filter((id) => !voters.some((voter) => voter.id === id))
      .map((id): VoterEdit => ({ id, stake: 0n }));
    return [...voters, ...stopping].map(({ id, ...edited }) => {
      const entry = entryOf(id);
      const { stake = entry?.stake ?? 0n, targets = entry ? voteOf(entry).targets : [] } = edited;
      const validates =
        isSelfVote({ id, targets }) &&
        !withdrawn.includes(id) &&
        (entry?.role === 'validator' || election.candidateIndex.has(id) || joining.includes(id));
      const role = stake === 0n ? 'idle' : validates ? 'validator' : 'nominator';
      const bag = entry?.role === role && entry.stake === stake ? entry.bag : queue.bagOf(stake);
      return { id, stake, role, targets: validates ? [] : (targets as AccountId[]), bag };
    });
  }

  private indexOf(id: AccountId): number {
    return this.voterIndex.get(id) ?? NONE;
  }

  private get queued(): IndexedCut {
    if (this.indexedCut) return this.indexedCut;
    const cut = new VoterCut(this.prepared.snapshot, this.options);
    const voterAt = new Int32Array(cut.entries.map(({ id }) => this.indexOf(id)));
    const wasIn = new Uint8Array(voterAt.map((voter) => Number(voter !== NONE)));
    return (this.indexedCut = { cut, voterAt, wasIn });
  }
}

const voteOf = ({ id, stake, role, targets }: QueuedStaker): Required<VoterEdit> => ({
  id,
  stake,
  targets: role === 'validator' ? [id] : targets,
});

function differences(a: Uint8Array, b: Uint8Array): number[] {
  const places: number[] = [];
  for (let place = 0; place < a.length; place++) if (a[place] !== b[place]) places.push(place);
  return places;
}
