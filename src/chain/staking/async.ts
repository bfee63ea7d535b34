import { z } from 'zod';
import { NodeError } from '../../messages/errors.js';
import { networkOf } from '../../model/networks.js';
import type { ElectionInput, Origin } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { findEvent } from './events.js';
import { hasExposures } from './exposures.js';
import { account, count, item, phase, score, voters, type Phase } from './items.js';
import type { ElectionLimits, ElectionReader, LimitOverrides, Scores } from './kind.js';
import { once } from './once.js';

const ELECTION = 'MultiBlockElection';
const VERIFIER = 'MultiBlockElectionVerifier';

const currentPhase = item(ELECTION, 'CurrentPhase', phase);
const desiredTargets = item(ELECTION, 'DesiredTargets', count);
const voterPages = item(ELECTION, 'PagedVoterSnapshot', voters, { batch: 4 });
const targetPages = item(ELECTION, 'PagedTargetSnapshot', z.array(account));
const minimumScore = item(VERIFIER, 'MinimumScore', score);
const queuedScore = item(VERIFIER, 'QueuedSolutionScore', score);
const voterHashes = item(ELECTION, 'PagedVoterSnapshotHash', z.unknown());
const targetHashes = item(ELECTION, 'PagedTargetSnapshotHash', z.unknown());
const validSide = item(VERIFIER, 'QueuedValidVariant', z.object({ type: z.string() }));
const nextExportPage = item('Staking', 'NextElectionPage', count);

const lastPageElected = z.object({ page: z.literal(0), result: z.object({ success: z.literal(true) }) });

export const isAsync = (state: BlockState): boolean => state.has(currentPhase);

/** Asset Hub staking, which freezes, verifies and exports an election a page at a time. */
export class AsyncElection implements ElectionReader {
  readonly kind = 'async';
  readonly round: number;
  private readonly pages: number;
  private readonly acceptedScore = once(() => this.state.value(queuedScore, this.round));
  /** Staking remembers the page that it was to fetch next if the round is ended under it. */
  private readonly isExported = once(
    async () =>
      (await hasExposures(this.state, this.marker.currentEra)) &&
      (await this.state.value(nextExportPage)) === null,
  );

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

  /** The snapshot and the export take a block for each page. */
  get usualBlocks(): number | null {
    const phases = ['SignedPhase', 'SignedValidationPhase', 'UnsignedPhase'].map((name) =>
      this.constant(ELECTION, name),
    );
    return phases.includes(null)
      ? null
      : phases.reduce((total: number, blocks) => total + (blocks ?? 0), 2 * this.pages + 2);
  }

  phase(): Promise<Phase | null> {
    return this.state.value(currentPhase);
  }

  /** The current era is the one being elected, and its exposures arrive over many blocks. */
  async latestDecidedEra(): Promise<number> {
    const { currentEra, activeEra, isElecting } = this.marker;
    if (currentEra <= activeEra) return activeEra;
    return !isElecting && (await this.isExported()) ? currentEra : currentEra - 1;
  }

  /** An era is planned in the block that starts its election, and staking never starts another for it. */
  async isStuck(): Promise<boolean> {
    const { currentEra, activeEra, isElecting, isEmergency } = this.marker;
    if (isEmergency) return true;
    if (isElecting || currentEra <= activeEra || (await this.isExported())) return false;
    // Before the hub's first election, a planned era is one that the move is still copying.
    return this.round > 0 || (await this.state.value(desiredTargets, this.round)) !== null;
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
    const [floor, queued] = await Promise.all([this.state.value(minimumScore), this.acceptedScore()]);
    return { minimumScore: floor, queuedScore: queued };
  }

  /**
   * A signed solution is queued with every page, and the collators' with the top ones. Governance's
   * has page 0 alone. A chain with a fallback elects by itself each page that is not queued.
   */
  async origin(ending?: BlockState): Promise<Origin | null> {
    const { state, round, pages } = this;
    if (!(await this.acceptedScore())) return 'fallback';
    if (pages === 1) return null;
    const side = (await state.value(validSide, round))?.type ?? 'Y';
    const solution = item(VERIFIER, `QueuedSolution${side}`, z.unknown());
    const [hasTop, hasLast] = await Promise.all(
      [pages - 1, 0].map((page) => state.hasAny(solution, round, page)),
    );
    if (!hasTop) return hasLast ? 'governance' : null;
    if (hasLast || !ending) return 'miner';
    return (await findEvent(ending, 'Staking', 'PagedElectionProceeded', lastPageElected))
      ? 'fallback'
      : 'miner';
  }

  /** The pages' hashes stand for them where the chain keeps those. */
  async snapshotKeys(): Promise<string[]> {
    const { state, round, pages } = this;
    const isHashed = (await state.value(voterHashes, round, 0)) !== null;
    return [
      state.keyOf(desiredTargets, round),
      state.keyOf(isHashed ? targetHashes : targetPages, round, pages - 1),
      ...Array.from({ length: pages }, (_, page) =>
        state.keyOf(isHashed ? voterHashes : voterPages, round, page),
      ),
    ];
  }

  private constant(pallet: string, name: string): number | null {
    return this.state.runtime.constant(pallet, name, count);
  }
}
