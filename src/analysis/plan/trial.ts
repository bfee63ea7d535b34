import { electWinners } from '../../election/elect.js';
import { MAX_STAKE } from '../../election/limits.js';
import { greatest } from '../../election/numeric/amounts.js';
import { amendElection, type IndexedElection } from '../../election/numeric/indexed.js';
import type { ElectionResult, Voter } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { toVote } from '../../model/voter-limit.js';
import { floorWarnings } from '../minimum-score.js';
import {
  prepareElection,
  run,
  votersOf,
  type PreparedElection,
  type RunOptions,
} from '../prepared-election.js';
import { whatIfWarnings } from '../provenance.js';
import { Queue } from '../scenario/queue.js';
import { spellChanges } from '../simulate.js';
import { findThreshold } from './threshold.js';

/** Polkadot's limit, for a source that sets none. */
export const USUAL_MAX_TARGETS = 16;

/** A nominator that does not exist yet. Its stake is in planck. */
export interface Newcomer {
  stake: bigint;
  targets: AccountId[];
}

/** What newcomers in certain bags do to the input, whatever their exact stakes and targets. */
interface Admission {
  isAdmitted: boolean[];
  displaced: number[];
  promoted: Voter[];
}

/** Runs one election many times over with new nominators, who join the queue by the chain's rules. */
export class Trial {
  readonly prepared: PreparedElection;
  /** Candidates' indices, in order of election, with no newcomers. */
  readonly winners: readonly number[];
  readonly maxTargets: number;
  readonly leastBond: bigint;
  readonly mostBond: bigint;
  private readonly queue: Queue;
  private readonly voterIndex: Map<AccountId, number>;
  private readonly admissions = new Map<string, Admission>();
  private readonly namePrefix: string;

  constructor(
    readonly snapshot: Snapshot,
    private readonly options: RunOptions,
    prepared = prepareElection(snapshot, options),
  ) {
    const { voteFactor, minNominatorBond } = snapshot.limits;
    this.prepared = prepared;
    this.winners = electWinners(prepared.election, prepared.method.recipe);
    this.maxTargets = snapshot.limits.maxNominations ?? USUAL_MAX_TARGETS;
    this.leastBond = greatest(voteFactor, minNominatorBond ?? 0n);
    this.mostBond = MAX_STAKE * voteFactor;
    this.queue = new Queue(snapshot);
    this.voterIndex = new Map(prepared.election.voters.map(({ id }, voter) => [id, voter]));
    const ids = [...this.voterIndex.keys(), ...prepared.election.candidateIds];
    let prefix = 'new-';
    while (ids.some((id) => id.startsWith(prefix))) prefix = `new${prefix}`;
    this.namePrefix = prefix;
  }

  /** What every plan on this election should say. `unchanged` saves a run, where the caller has made it. */
  warnings(unchanged?: ElectionResult): Notice[] {
    return [
      ...floorWarnings(this.snapshot, () => (unchanged ?? run(this.prepared)).score),
      ...whatIfWarnings(this.snapshot),
    ];
  }

  nameOf(newcomer: number): AccountId {
    return `${this.namePrefix}${newcomer + 1}`;
  }

  /** Whether each has the least bond and a place in the input. */
  admits(newcomers: readonly Newcomer[]): boolean[] {
    return this.admissionOf(newcomers).isAdmitted.map(
      (isIn, at) => isIn && newcomers[at].stake >= this.leastBond,
    );
  }

  /** The least stake with which one newcomer gets into the input, or `null` if none does. */
  entryStake(): bigint | null {
    const isAdmitted = (stake: bigint): boolean => this.admits([{ stake, targets: [this.nameOf(1)] }])[0];
    return findThreshold(isAdmitted, this.leastBond, this.mostBond, this.leastBond)?.passes ?? null;
  }

  /** The right voters, but with the newcomers last, which makes no difference to sequential Phragmén's rounds. */
  quickElection(newcomers: readonly Newcomer[]): IndexedElection {
    const { isAdmitted, displaced, promoted } = this.admissionOf(newcomers);
    const voters = newcomers.flatMap(({ stake, targets }, at) =>
      isAdmitted[at]
        ? { id: this.nameOf(at), stake: toVote(stake, this.snapshot.limits.voteFactor), targets }
        : [],
    );
    return amendElection(this.prepared.election, displaced, [...promoted, ...voters]);
  }

  /** The input exactly as the chain would build it. */
  preparedWith(newcomers: readonly Newcomer[]): PreparedElection {
    return prepareElection(this.snapshotWith(newcomers), this.options);
  }

  winnersWith(newcomers: readonly Newcomer[]): readonly number[] {
    const { recipe } = this.prepared.method;
    return electWinners(
      recipe.algorithm === 'phragmms' ? this.preparedWith(newcomers).election : this.quickElection(newcomers),
      recipe,
    );
  }

  /** Those who win without the newcomers and not among `winners`, as the source spells them. */
  displacedBy(winners: readonly number[]): string[] {
    const seated = new Set(winners);
    return this.spell(this.winners.filter((winner) => !seated.has(winner)));
  }

  spell(candidates: readonly number[]): string[] {
    const spell = spellerFor(this.snapshot);
    return candidates.map((candidate) => spell(this.prepared.election.candidateIds[candidate]));
  }

  scenarioOf(name: string, newcomers: readonly Newcomer[]): Scenario {
    const changes = newcomers.map(({ stake, targets }, at) => ({
      kind: 'nominate' as const,
      id: this.nameOf(at),
      stake,
      targets,
    }));
    const { seats } = this.options;
    const ofSeats = seats === undefined ? [] : [{ kind: 'seats' as const, seats }];
    return { name, changes: [...ofSeats, ...spellChanges(changes, spellerFor(this.snapshot))] };
  }

  private snapshotWith(newcomers: readonly Newcomer[]): Snapshot {
    const joining = newcomers.map(({ stake, targets }, at) => ({
      id: this.nameOf(at),
      stake,
      role: 'nominator' as const,
      targets,
      bag: this.queue.bagOf(stake),
    }));
    return this.queue.snapshotWith([...this.queue.entries, ...joining]);
  }

  private admissionOf(newcomers: readonly Newcomer[]): Admission {
    const key = newcomers
      .map(({ stake }) => `${stake < this.snapshot.limits.voteFactor ? 'none' : this.queue.bagOf(stake)};`)
      .join('');
    let admission = this.admissions.get(key);
    if (!admission) {
      const stays = new Uint8Array(this.voterIndex.size);
      const arrivals = new Map<AccountId, Voter>();
      for (const voter of votersOf(this.snapshotWith(newcomers), this.options)) {
        const index = this.voterIndex.get(voter.id);
        if (index === undefined) arrivals.set(voter.id, voter);
        else stays[index] = 1;
      }
      const isAdmitted = newcomers.map((_, at) => arrivals.delete(this.nameOf(at)));
      admission = {
        isAdmitted,
        displaced: [...stays.keys()].filter((voter) => !stays[voter]),
        promoted: [...arrivals.values()],
      };
      this.admissions.set(key, admission);
    }
    return admission;
  }
}
