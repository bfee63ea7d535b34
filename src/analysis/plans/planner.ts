import { MAX_STAKE } from '../../election/limits.js';
import { greatest } from '../../election/numeric/amounts.js';
import type { IndexedElection } from '../../election/numeric/indexed.js';
import type { ElectionResult } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import { spellChanges, type Change, type Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import type { Edit } from '../rerun/edit.js';
import { exactRunOf, type ExactRun } from '../rerun/exact.js';
import { Rerun } from '../rerun/rerun.js';
import { eraResultOf, rejectionOfEra, type EraResult } from '../run/era-result.js';
import { prepareElection, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import type { Rejection } from '../run/rejection.js';
import { Queue } from '../state/queue.js';
import { stakingLimitsOf, targetsAsStored, USUAL_MAX_TARGETS } from '../state/staking-limits.js';
import { roomForNominators } from '../state/today.js';

/** A nominator that does not exist yet. Its stake is in planck. */
export interface Newcomer {
  stake: bigint;
  targets: AccountId[];
}

/**
 * An era's election as it stands, and what new nominators would do to it. Candidates go by their indices.
 * A decided era is run by the recipe that reproduces it, if there is one.
 */
export class Planner {
  readonly prepared: PreparedElection;
  readonly rerun: Rerun;
  /** In order of election, in our run with no newcomers. */
  readonly winners: readonly number[];
  /** Those who really have a seat. They differ from `winners` on a decided era that no recipe reproduces. */
  readonly seated: ReadonlySet<number>;
  readonly maxTargets: number;
  /** How many more nominators the chain would take. */
  readonly room: number;
  readonly leastBond: bigint;
  readonly mostBond: bigint;
  private readonly firstFreeNumber: bigint;

  constructor(
    readonly snapshot: Snapshot,
    readonly era: EraResult,
  ) {
    const { limits } = snapshot;
    const { entries, unlisted } = Queue.of(snapshot);
    this.prepared = era.isReproduced ? prepareElection(snapshot, era.options) : era.prepared;
    this.rerun = new Rerun(this.prepared, era.options);
    this.winners = this.winnersIn(era.ours);
    this.seated = new Set(this.winnersIn(era.result));
    this.maxTargets = limits.maxNominations ?? USUAL_MAX_TARGETS;
    this.room = roomForNominators(snapshot);
    this.leastBond = greatest(limits.voteFactor, stakingLimitsOf(snapshot).leastBond.nominator);
    this.mostBond = MAX_STAKE * limits.voteFactor;
    const stakers = [...entries, ...unlisted].map(({ id }) => id);
    this.firstFreeNumber = firstFreeNumber([...stakers, ...this.prepared.election.candidateIds]);
  }

  static on(snapshot: Snapshot, options: RunOptions): Planner {
    return new Planner(snapshot, eraResultOf(snapshot, options));
  }

  nameOf(newcomer: number): AccountId {
    return `new-${this.firstFreeNumber + BigInt(newcomer)}`;
  }

  editOf(newcomers: readonly Newcomer[]): Edit {
    return { voters: this.named(newcomers) };
  }

  scenarioOf(name: string, newcomers: readonly Newcomer[]): Scenario {
    const changes = this.named(newcomers).map((newcomer): Change => ({ kind: 'nominate', ...newcomer }));
    const { seats } = this.prepared.election;
    const ofSeats: Change[] = this.era.options.areSeatsSupposed ? [{ kind: 'seats', seats }] : [];
    return { name, changes: [...ofSeats, ...spellChanges(changes, spellerFor(this.snapshot))] };
  }

  /** Whether each has the least bond and a place in the input. */
  admits(newcomers: readonly Newcomer[]): boolean[] {
    return this.rerun
      .admits(this.editOf(newcomers))
      .map((isIn, at) => isIn && newcomers[at].stake >= this.leastBond);
  }

  /** One that names no candidate, and so only takes another voter's place. */
  bystander(stake: bigint): Newcomer[] {
    return [{ stake, targets: [this.nameOf(1)] }];
  }

  winnersWith(newcomers: readonly Newcomer[]): number[] {
    return this.indicesOf(this.rerun.winners(this.editOf(newcomers)));
  }

  electionWith(newcomers: readonly Newcomer[]): IndexedElection {
    return this.rerun.election(this.editOf(newcomers));
  }

  /** Runs the whole election with them. */
  confirm(newcomers: readonly Newcomer[]): ExactRun {
    return exactRunOf(this.rerun.exactly(this.editOf(newcomers)));
  }

  rejectionWith(newcomers: readonly Newcomer[]): Rejection | null {
    if (newcomers.length === 0) return rejectionOfEra(this.era);
    // A plain election has nobody to reject it.
    return this.snapshot.chain || this.snapshot.minimumScore ? this.confirm(newcomers).rejection : null;
  }

  /** Those who win in our run as it stands and not among `winners`, as the source spells them. */
  displacedBy(winners: readonly number[]): string[] {
    const seated = new Set(winners);
    return this.spell(this.winners.filter((winner) => !seated.has(winner)));
  }

  spell(candidates: readonly number[]): string[] {
    const spell = spellerFor(this.snapshot);
    return candidates.map((candidate) => spell(this.prepared.election.candidateIds[candidate]));
  }

  indicesOf(ids: readonly AccountId[]): number[] {
    const { candidateIndex } = this.prepared.election;
    return ids.map((id) => candidateIndex.get(id)).filter((candidate) => candidate !== undefined);
  }

  winnersIn({ winners }: ElectionResult): number[] {
    return this.indicesOf(winners.map(({ id }) => id));
  }

  private named(newcomers: readonly Newcomer[]): (Newcomer & { id: AccountId })[] {
    return newcomers.map(({ stake, targets }, at) => ({
      id: this.nameOf(at),
      stake,
      targets: targetsAsStored(this.snapshot, targets),
    }));
  }
}

/** An earlier plan, applied as a scenario, has made `new-1` already. */
function firstFreeNumber(ids: readonly AccountId[]): bigint {
  const taken = ids.filter((id) => id.startsWith('new-')).flatMap((id) => /^new-(\d+)$/.exec(id)?.[1] ?? []);
  return 1n + taken.reduce((most, digits) => greatest(most, BigInt(digits)), 0n);
}
