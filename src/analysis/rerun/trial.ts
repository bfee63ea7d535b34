import { electWinners } from '../../election/elect.js';
import { MAX_STAKE } from '../../election/limits.js';
import { greatest } from '../../election/numeric/amounts.js';
import { amendElection, type IndexedElection } from '../../election/numeric/indexed.js';
import type { ElectionResult, Voter } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { spellChanges, type Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { toVote } from '../../model/voter-limit.js';
import {
  departureCaveats,
  eraResultOf,
  rejectionOfEra,
  type Basis,
  type EraResult,
} from '../run/era-result.js';
import {
  prepareElection,
  run,
  votersOf,
  type PreparedElection,
  type RunOptions,
} from '../run/prepared-election.js';
import { whatIfWarnings } from '../run/provenance.js';
import { rejectionOf, type Rejection } from '../run/rejection.js';
import { Queue } from '../state/queue.js';
import { stakingLimitsOf, targetsAsStored } from '../state/staking-limits.js';
import { roomForNominators, unknownRuleCaveats } from '../state/today.js';
import { findThreshold } from './threshold.js';

/** Polkadot's limit, for a source that sets none. */
export const USUAL_MAX_TARGETS = 16;

/** A nominator that does not exist yet. Its stake is in planck. */
export interface Newcomer {
  stake: bigint;
  targets: AccountId[];
}

/** What every plan says of the election that it rests on. */
export interface PlanBasis {
  /** `chain` where who wins without the plan is what the chain stored for a decided era. */
  basis: Basis;
  /** Why the chain would not take the election with the plan. */
  rejection: Rejection | null;
}

export interface Confirmed {
  prepared: PreparedElection;
  result: ElectionResult;
  /** Candidates' indices. */
  winners: number[];
  rejection: Rejection | null;
}

/** What newcomers in certain bags do to the input, whatever their exact stakes and targets. */
interface Admission {
  isAdmitted: boolean[];
  displaced: number[];
  promoted: Voter[];
}

/**
 * Runs one election many times over with new nominators, who join the queue by the chain's rules.
 * A decided era is run by the recipe that reproduces it, if there is one.
 */
export class Trial {
  readonly prepared: PreparedElection;
  /** Candidates' indices, in order of election, in our run with no newcomers. */
  readonly winners: readonly number[];
  /** Those who really have a seat. They differ from `winners` on a decided era that no recipe reproduces. */
  readonly seated: ReadonlySet<number>;
  readonly maxTargets: number;
  /** How many more nominators the chain would take. */
  readonly room: number;
  readonly leastBond: bigint;
  readonly mostBond: bigint;
  private readonly options: RunOptions;
  private readonly voterIndex = new Map<AccountId, number>();
  private readonly admissions = new Map<string, Admission>();
  private readonly firstFreeNumber: bigint;

  constructor(
    readonly snapshot: Snapshot,
    readonly era: EraResult,
    private readonly queue = new Queue(snapshot),
  ) {
    const { limits } = snapshot;
    this.options = era.options;
    this.prepared = era.isReproduced ? prepareElection(snapshot, era.options) : era.prepared;
    const { candidateIds, candidateIndex, voters } = this.prepared.election;
    const indicesOf = ({ winners }: ElectionResult): number[] =>
      winners.flatMap(({ id }) => candidateIndex.get(id) ?? []);
    this.winners = indicesOf(era.ours);
    this.seated = new Set(indicesOf(era.result));
    this.maxTargets = limits.maxNominations ?? USUAL_MAX_TARGETS;
    this.room = roomForNominators(snapshot);
    this.leastBond = greatest(limits.voteFactor, stakingLimitsOf(snapshot).leastBond.nominator);
    this.mostBond = MAX_STAKE * limits.voteFactor;
    voters.forEach(({ id }, voter) => this.voterIndex.set(id, voter));
    const stakers = [...queue.entries, ...queue.unlisted].map(({ id }) => id);
    this.firstFreeNumber = firstFreeNumber([...stakers, ...candidateIds]);
  }

  static on(snapshot: Snapshot, options: RunOptions): Trial {
    return new Trial(snapshot, eraResultOf(snapshot, options));
  }

  /** A plan's `own` caveats among those of every plan on this election, the gravest first. */
  caveats(rejection: Rejection | null, own: readonly Notice[]): Notice[] {
    return [
      ...(rejection ? [rejection] : []),
      ...departureCaveats(this.snapshot, this.era.ours),
      ...own,
      ...this.recipeCaveats(),
      ...whatIfWarnings(this.snapshot),
      ...pastEraCaveats(this.snapshot),
      ...unknownRuleCaveats(this.snapshot),
    ];
  }

  /** A recipe that the user did not choose needs a word if it leaves voters out. */
  recipeCaveats(): Notice[] {
    const { miner, unsignedPages } = this.options;
    if (!this.era.isReproduced || miner !== 'unsigned') return [];
    if (!unsignedPages || unsignedPages >= this.snapshot.limits.pages) return [];
    const message = `Era ${this.snapshot.era} went to the collators' own solution, which covers only the first ${counted(unsignedPages, 'page')} of voters. New stake is tried the same way, so it counts only within those pages.`;
    return [{ code: 'collators-solution', message }];
  }

  /** Runs the whole election with them, on the input exactly as the chain would build it. */
  confirm(newcomers: readonly Newcomer[]): Confirmed {
    const prepared = this.preparedWith(newcomers);
    const result = run(prepared);
    const winners = result.winners.flatMap(({ id }) => prepared.election.candidateIndex.get(id) ?? []);
    return { prepared, result, winners, rejection: rejectionOf(prepared, result) };
  }

  rejectionWith(newcomers: readonly Newcomer[]): Rejection | null {
    if (newcomers.length === 0) return rejectionOfEra(this.era);
    // A plain election has nobody to reject it.
    return this.snapshot.chain || this.snapshot.minimumScore ? this.confirm(newcomers).rejection : null;
  }

  nameOf(newcomer: number): AccountId {
    return `new-${this.firstFreeNumber + BigInt(newcomer)}`;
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

  private preparedWith(newcomers: readonly Newcomer[]): PreparedElection {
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
      targets: targetsAsStored(this.snapshot, targets),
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
      targets: targetsAsStored(this.snapshot, targets),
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
      const { voters } = this.prepared.election;
      let next = 0;
      for (const voter of votersOf(this.snapshotWith(newcomers), this.options)) {
        // Nearly all follow the same voter as before, which is far cheaper to check than a large map.
        const index = voters.at(next)?.id === voter.id ? next : this.voterIndex.get(voter.id);
        if (index === undefined) {
          arrivals.set(voter.id, voter);
        } else {
          stays[index] = 1;
          next = index + 1;
        }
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

export function noRoomCaveat(room: number): Notice {
  const message =
    room === 0
      ? 'The chain has as many nominators as it allows, so no new account can nominate until one leaves.'
      : `The chain has room for only ${counted(room, 'more nominator')}, so the plan uses no more accounts than that.`;
  return { code: 'too-many-nominators', message };
}

function pastEraCaveats({ status, sinceFreeze, era }: Snapshot): Notice[] {
  if (status !== 'decided' || sinceFreeze) return [];
  const message = `Validators are taken as they were for era ${era}. Any may have chilled, blocked or changed its commission since.`;
  return [{ code: 'validators-as-they-were', message }];
}

/** An earlier plan, applied as a scenario, has made `new-1` already. */
function firstFreeNumber(ids: readonly AccountId[]): bigint {
  const taken = ids.filter((id) => id.startsWith('new-')).flatMap((id) => /^new-(\d+)$/.exec(id)?.[1] ?? []);
  return 1n + taken.reduce((most, digits) => greatest(most, BigInt(digits)), 0n);
}
