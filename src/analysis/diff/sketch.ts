import { indexElection } from '../../election/numeric/indexed.js';
import { Variations } from '../../election/seq-phragmen-variations.js';
import type { Voter } from '../../election/types.js';
import type { AccountId, QueuedStaker, Snapshot } from '../../model/snapshot.js';
import { skipReason, toVoter } from '../../model/voter-limit.js';
import { inputOf, type RunOptions } from '../run/prepared-election.js';
import { sortedBy, storageKeyOf, type Queue } from '../state/queue.js';
import type { Move } from './moves.js';
import type { Step } from './steps.js';

/** A vote that stands until a step is taken, or from then on. */
interface Version extends QueuedStaker {
  until?: Step;
  from?: Step;
}

const setsVote = ({ change }: Step): boolean => !change.kind.endsWith('-candidate');
const setsCandidacy = ({ change }: Step): boolean => !change.kind.endsWith('-voter');

/**
 * Sequential Phragmén after some of the steps, with no scenario applied: every vote, old and new, is
 * indexed once, and a run picks among them. It takes the voter limit for a plain count and knows no
 * rules, so it only guides a search.
 */
export class Sketch {
  /** In the order of the queue. */
  private readonly versions: Version[];
  private readonly places: number;
  private readonly votesAtFirst: Uint8Array;
  /** By version: its index among the variations' voters, and its stake there. */
  private readonly voters: { index: number; stake: bigint }[] = [];
  private readonly candidates: AccountId[];
  private readonly running: readonly AccountId[];
  private readonly seats: number;
  private readonly variations: Variations;

  constructor(
    older: Snapshot,
    queue: Queue,
    private readonly steps: readonly Step[],
    { miner, unsignedPages }: RunOptions,
  ) {
    const { limits, chain } = older;
    const input = inputOf(older);
    const pages = miner === 'unsigned' ? (unsignedPages ?? limits.pages) : limits.pages;
    this.places = pages * (limits.votersPerPage ?? Infinity);
    this.versions = versionsOf(queue, steps).filter((version) => !skipReason(version, limits.voteFactor));
    this.votesAtFirst = this.votesWith([]);

    const [reserve, atFirst]: Voter[][] = [[], []];
    const firstInReserve = this.votesAtFirst.reduce((count, isVoting) => count + isVoting, 0);
    this.versions.forEach((version, at) => {
      const { stake, targets } = toVoter(version, limits.voteFactor);
      const [list, start] = this.votesAtFirst[at] ? [atFirst, 0] : [reserve, firstInReserve];
      this.voters.push({ index: start + list.length, stake });
      list.push({ id: `${at}`, stake, targets });
    });

    this.running = input.candidates;
    const joining = steps.flatMap(({ move }) => (move?.after.isCandidate ? move.id : []));
    const all = [...new Set([...this.running, ...joining])];
    this.candidates = chain && all.length > this.running.length ? sortedBy(all, storageKeyOf) : all;
    this.seats = input.seats ?? 0;
    // The winners of fewer seats are the first winners of more.
    const seats = Math.max(this.seats, seatsIn(steps) ?? 0);
    const election = indexElection({ seats, candidates: this.candidates, voters: atFirst });
    this.variations = new Variations(election, reserve);
  }

  winnersWith(taken: readonly Step[]): Set<AccountId> {
    const { candidates, voters, votesAtFirst } = this;
    const running = new Set(this.running);
    for (const step of taken) {
      if (!step.move || !setsCandidacy(step)) continue;
      if (step.move.after.isCandidate) running.add(step.move.id);
      else running.delete(step.move.id);
    }
    const stakes: [number, bigint][] = [];
    this.votesWith(taken).forEach((isVoting, at) => {
      if (isVoting !== votesAtFirst[at]) stakes.push([voters[at].index, isVoting ? voters[at].stake : 0n]);
    });
    const withdrawn = candidates.flatMap((id, at) => (running.has(id) ? [] : at));
    const winners = this.variations.winners({ stakes, withdrawn }).slice(0, seatsIn(taken) ?? this.seats);
    return new Set(winners.map((winner) => candidates[winner]));
  }

  /** 1 for each version that has a place in the input. */
  private votesWith(taken: readonly Step[]): Uint8Array {
    const { versions, places } = this;
    const isTaken = new Uint8Array(this.steps.length);
    for (const { place } of taken) isTaken[place] = 1;
    const isVoting = new Uint8Array(versions.length);
    for (let at = 0, filled = 0; at < versions.length && filled < places; at++) {
      const { from, until } = versions[at];
      isVoting[at] = from ? isTaken[from.place] : until ? 1 - isTaken[until.place] : 1;
      filled += isVoting[at];
    }
    return isVoting;
  }
}

const seatsIn = (steps: readonly Step[]): number | undefined =>
  steps.map(({ change }) => change).find((change) => change.kind === 'seats')?.seats;

/** A new vote stands beside the old one if it keeps its place, and otherwise at the tail of its bag. */
function versionsOf(queue: Queue, steps: readonly Step[]): Version[] {
  const moving = new Map<AccountId, Version>();
  const versionOf = (staker: QueuedStaker, from?: Step, until?: Step): Version => {
    const { id, role, stake, targets, bag } = staker;
    return { id, role, stake, targets, bag, from, until };
  };
  const newVote = ({ id, after }: Move): QueuedStaker => ({ id, ...after, bag: queue.bagOf(after.stake) });
  for (const step of steps)
    if (step.move && setsVote(step)) moving.set(step.move.id, versionOf(newVote(step.move), step));
  const inPlace = queue.entries.flatMap((entry) => {
    const next = moving.get(entry.id);
    const old = versionOf(entry, undefined, next?.from);
    if (next?.role !== entry.role || (next.stake !== entry.stake && next.bag !== entry.bag)) return old;
    moving.delete(entry.id);
    return [old, { ...next, bag: entry.bag }];
  });
  return queue.inOrder([...inPlace, ...moving.values()]);
}
