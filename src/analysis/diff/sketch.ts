import { indexElection, narrowElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import type { AccountId, QueuedStaker, Snapshot } from '../../model/snapshot.js';
import { skipReason, toVoter } from '../../model/voter-limit.js';
import { inputOf, type RunOptions } from '../prepared-election.js';
import { sortedBy, storageKeyOf, type Queue } from '../scenario/queue.js';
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
 * Sequential Phragmén after some of the steps, with no scenario applied and no id read again: every vote,
 * old and new, is indexed once, and a run picks among them. It takes the voter limit for a plain count and
 * knows no rules, so it only guides a search.
 */
export class Sketch {
  private readonly versions: Version[];
  private readonly election: IndexedElection;
  private readonly runsAtFirst: Uint8Array;
  private readonly places: number;

  constructor(
    older: Snapshot,
    queue: Queue,
    private readonly steps: readonly Step[],
    { miner, unsignedPages }: RunOptions,
  ) {
    const { limits, chain } = older;
    const { seats, candidates: running } = inputOf(older);
    const joining = steps.flatMap(({ move }) =>
      move?.after.isCandidate && !move.before.isCandidate ? move.id : [],
    );
    const all = [...new Set([...running, ...joining])];
    const candidates = chain && joining.length > 0 ? sortedBy(all, storageKeyOf) : all;
    this.versions = versionsOf(queue, steps).filter((version) => !skipReason(version, limits.voteFactor));
    const voters = this.versions.map((version, at) => ({
      ...toVoter(version, limits.voteFactor),
      id: `${at}`,
    }));
    this.election = indexElection({ seats: seats ?? 0, candidates, voters });
    const isRunning = new Set(running);
    this.runsAtFirst = Uint8Array.from(candidates, (id) => Number(isRunning.has(id)));
    const pages = miner === 'unsigned' ? (unsignedPages ?? limits.pages) : limits.pages;
    this.places = pages * (limits.votersPerPage ?? Infinity);
  }

  winnersWith(taken: readonly Step[]): Set<AccountId> {
    const { versions, election } = this;
    const isTaken = new Uint8Array(this.steps.length);
    const isRunning = this.runsAtFirst.slice();
    let { seats } = election;
    for (const step of taken) {
      const { place, change, move } = step;
      isTaken[place] = 1;
      if (change.kind === 'seats') seats = change.seats;
      const candidate = move && setsCandidacy(step) ? election.candidateIndex.get(move.id) : undefined;
      if (candidate !== undefined) isRunning[candidate] = Number(move?.after.isCandidate);
    }
    const isVoting = new Uint8Array(versions.length);
    for (let at = 0, filled = 0; at < versions.length && filled < this.places; at++) {
      const { from, until } = versions[at];
      isVoting[at] = from ? isTaken[from.place] : until ? 1 - isTaken[until.place] : 1;
      filled += isVoting[at];
    }
    const { winners } = seqPhragmen(narrowElection(election, seats, isVoting, isRunning));
    return new Set(winners.flatMap((winner) => (isRunning[winner] ? election.candidateIds[winner] : [])));
  }
}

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
