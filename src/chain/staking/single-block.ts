import { MAX_STAKE } from '../../election/limits.js';
import { greatest } from '../../election/numeric/amounts.js';
import type { ElectionInput, Origin, StakingKind } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { amount, item, type Phase } from './items.js';
import type { ElectionLimits, ElectionReader, LimitOverrides, Scores } from './kind.js';

const totalIssuance = item('Balances', 'TotalIssuance', amount);

/** Classic staking with no election pallet: it elects within one block, and stores no snapshot. */
export class SingleBlockElection implements ElectionReader {
  readonly kind: StakingKind = 'single-block';
  readonly round: number | null = null;
  readonly queuedKey: string | null = null;

  constructor(
    protected readonly state: BlockState,
    protected readonly marker: Marker,
  ) {}

  phase(): Promise<Phase | null> {
    return Promise.resolve(null);
  }

  latestDecidedEra(): Promise<number> {
    return Promise.resolve(Math.max(this.marker.currentEra, this.marker.activeEra));
  }

  isStuck(): Promise<boolean> {
    return Promise.resolve(false);
  }

  async limits(overrides: LimitOverrides): Promise<ElectionLimits> {
    return {
      pages: 1,
      votersPerPage: overrides.maxVoters ?? null,
      maxCandidates: null,
      unsignedPages: null,
      maxBackersPerPage: null,
      maxBackers: null,
      // Stakes are scaled so that all of them together fit in 64 bits.
      voteFactor: greatest(1n, ((await this.state.value(totalIssuance)) ?? 0n) / MAX_STAKE),
    };
  }

  seatsFor(validatorCount: number, candidates: number): number {
    return Math.min(validatorCount, candidates);
  }

  frozenInput(): Promise<ElectionInput | null> {
    return Promise.resolve(null);
  }

  scores(): Promise<Scores> {
    return Promise.resolve({ minimumScore: null, queuedScore: null });
  }

  origin(): Promise<Origin | null> {
    return Promise.resolve('runtime');
  }

  snapshotKeys(): Promise<string[]> {
    return Promise.resolve([]);
  }
}
