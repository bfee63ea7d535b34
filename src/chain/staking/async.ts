import { z } from 'zod';
import type { ElectionInput } from '../../model/snapshot.js';
import { NodeError } from '../errors.js';
import { networkOf } from '../networks.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { hasExposures } from './exposures.js';
import { account, count, item, phase, score, voters, type Phase } from './items.js';
import type { ElectionLimits, ElectionReader, LimitOverrides, Scores } from './kind.js';

const ELECTION = 'MultiBlockElection';
const VERIFIER = 'MultiBlockElectionVerifier';

const currentPhase = item(ELECTION, 'CurrentPhase', phase);
const desiredTargets = item(ELECTION, 'DesiredTargets', count);
const voterPages = item(ELECTION, 'PagedVoterSnapshot', voters, { batch: 4 });
const targetPages = item(ELECTION, 'PagedTargetSnapshot', z.array(account));
const minimumScore = item(VERIFIER, 'MinimumScore', score);
const queuedScore = item(VERIFIER, 'QueuedSolutionScore', score);

export const isAsync = (state: BlockState): boolean => state.has(currentPhase);

/** Asset Hub staking, which freezes, verifies and exports an election a page at a time. */
export class AsyncElection implements ElectionReader {
  readonly kind = 'async';
  readonly round: number;
  private readonly pages: number;

  constructor(
    private readonly state: BlockState,
    private readonly marker: Marker,
  ) {
    this.round = marker.asyncRound;
    const pages = this.constant(ELECTION, 'Pages');
    if (!pages) throw new NodeError(`The runtime does not say how many pages ${ELECTION} has.`);
    this.pages = pages;
  }

  get queuedKey(): string {
    return this.state.keyOf(queuedScore, this.round);
  }

  phase(): Promise<Phase | null> {
    return this.state.value(currentPhase);
  }

  /** The current era is the one being elected, and its exposures arrive over many blocks. */
  async latestDecidedEra(): Promise<number> {
    const { currentEra, activeEra, isElecting } = this.marker;
    if (currentEra <= activeEra) return activeEra;
    return !isElecting && (await hasExposures(this.state, currentEra)) ? currentEra : currentEra - 1;
  }

  limits(overrides: LimitOverrides): Promise<ElectionLimits> {
    return Promise.resolve({
      pages: this.pages,
      votersPerPage: this.constant(ELECTION, 'VoterSnapshotPerBlock'),
      maxCandidates: this.constant(ELECTION, 'TargetSnapshotPerBlock'),
      unsignedPages: overrides.unsignedPages ?? networkOf(this.state.context.specName)?.unsignedPages ?? null,
      maxBackersPerPage: this.constant(VERIFIER, 'MaxBackersPerWinner'),
      maxBackers: this.constant(VERIFIER, 'MaxBackersPerWinnerFinal'),
      voteFactor: 1n,
    });
  }

  seatsFor(validatorCount: number): number {
    return validatorCount;
  }

  async frozenInput(): Promise<ElectionInput | null> {
    const { state, round } = this;
    if (!this.marker.isElecting || (await this.phase())?.name === 'Snapshot') return null;
    const [seats, candidates, pages] = await Promise.all([
      state.value(desiredTargets, round),
      state.value(targetPages, round, this.pages - 1),
      state.values(
        voterPages,
        Array.from({ length: this.pages }, (_, page) => [round, page]),
      ),
    ]);
    // Page 0 is written last.
    if (seats === null || !candidates || !pages[0]) return null;
    return {
      seats,
      candidates,
      voters: pages.flatMap((page) => page ?? []),
      pageSizes: pages.map((page) => page?.length ?? 0),
    };
  }

  async scores(): Promise<Scores> {
    const [floor, queued] = await Promise.all([
      this.state.value(minimumScore),
      this.state.value(queuedScore, this.round),
    ]);
    return { minimumScore: floor, queuedScore: queued };
  }

  private constant(pallet: string, name: string): number | null {
    return this.state.runtime.constant(pallet, name, count);
  }
}
