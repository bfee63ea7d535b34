import type { Score } from '../../election/types.js';
import type { ElectionInput, Limits, Origin, StakingKind } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import type { Phase } from './items.js';

/** The limits that metadata does not publish, for a chain that the table of networks lacks or has wrong. */
export interface LimitOverrides {
  maxVoters?: number;
  unsignedPages?: number;
}

export type ElectionLimits = Pick<
  Limits,
  | 'pages'
  | 'votersPerPage'
  | 'maxCandidates'
  | 'unsignedPages'
  | 'maxBackersPerPage'
  | 'maxBackers'
  | 'voteFactor'
>;

export interface Scores {
  minimumScore: Score | null;
  queuedScore: Score | null;
}

/** What differs between the kinds of staking, at one block. */
export interface ElectionReader {
  readonly kind: StakingKind;
  readonly round: number | null;
  /** The key whose value changes when a solution is accepted. */
  readonly queuedKey: string | null;
  /** How many blocks an election takes if its first try succeeds. Absent where it cannot run over unseen. */
  readonly usualBlocks?: number | null;
  phase(): Promise<Phase | null>;
  /** The latest era whose exposures are complete. */
  latestDecidedEra(): Promise<number>;
  /** Whether the next era waits on governance, with no election running. At most three small reads. */
  isStuck(): Promise<boolean>;
  limits(overrides: LimitOverrides): Promise<ElectionLimits>;
  seatsFor(validatorCount: number, candidates: number): number;
  /** `null` unless the chain holds its whole snapshot. */
  frozenInput(): Promise<ElectionInput | null>;
  scores(): Promise<Scores>;
  /**
   * Who made the result that the chain takes if the election ends on this state, where the state tells.
   * `ending` is the next block, if the election did end there.
   */
  origin(ending?: BlockState): Promise<Origin | null>;
  /** The keys whose values change if the snapshot is taken again. None where it cannot be. */
  snapshotKeys(): Promise<string[]>;
}

/** One block, read three ways. */
export interface Position {
  state: BlockState;
  marker: Marker;
  election: ElectionReader;
}
