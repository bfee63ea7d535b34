import { z } from 'zod';
import { networkOf } from '../../model/networks.js';
import type { ElectionInput, Origin } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { findEvent } from './events.js';
import { account, count, item, phase, score, voters, type Phase } from './items.js';
import type { ElectionLimits, LimitOverrides, Scores } from './kind.js';
import { once } from './once.js';
import { SingleBlockElection } from './single-block.js';

const ELECTION = 'ElectionProviderMultiPhase';

const currentPhase = item(ELECTION, 'CurrentPhase', phase);
const desiredTargets = item(ELECTION, 'DesiredTargets', count);
const snapshot = item(ELECTION, 'Snapshot', z.object({ voters, targets: z.array(account) }));
const minimumScore = item(ELECTION, 'MinimumUntrustedScore', score);
const submissions = item(ELECTION, 'SignedSubmissionIndices', z.array(z.unknown()));

const ORIGIN_OF_COMPUTE: Partial<Record<string, Origin>> = {
  Signed: 'miner',
  Unsigned: 'miner',
  Emergency: 'governance',
  Fallback: 'fallback',
  OnChain: 'fallback',
};
const compute = z.object({ type: z.string() }).transform(({ type }) => ORIGIN_OF_COMPUTE[type] ?? null);
const queuedSolution = item(ELECTION, 'QueuedSolution', z.object({ score, compute }));

export const isClassic = (state: BlockState): boolean => state.has(currentPhase);

/** Classic staking with an election pallet, which freezes one page and takes mined solutions. */
export class ClassicElection extends SingleBlockElection {
  override readonly kind = 'classic';
  override readonly round: number;
  override readonly queuedKey: string;
  private readonly queued = once(() => this.state.value(queuedSolution));

  constructor(state: BlockState, marker: Marker) {
    super(state, marker);
    this.round = marker.classicRound;
    this.queuedKey = state.keyOf(queuedSolution);
  }

  override phase(): Promise<Phase | null> {
    return this.state.value(currentPhase);
  }

  /** Once governance has queued a result, the next session takes it. */
  override async isStuck(): Promise<boolean> {
    return this.marker.isEmergency && !(await this.queued());
  }

  override async limits(overrides: LimitOverrides): Promise<ElectionLimits> {
    const { runtime, context } = this.state;
    return {
      ...(await super.limits(overrides)),
      votersPerPage: overrides.maxVoters ?? networkOf(context.specName)?.classicMaxVoters ?? null,
      maxBackers: runtime.constant(ELECTION, 'MaxBackersPerWinner', count),
    };
  }

  override async frozenInput(): Promise<ElectionInput | null> {
    const [seats, frozen] = await Promise.all([this.state.value(desiredTargets), this.state.value(snapshot)]);
    if (seats === null || !frozen) return null;
    return { seats, candidates: frozen.targets, voters: frozen.voters, pageSizes: [frozen.voters.length] };
  }

  override async scores(): Promise<Scores> {
    const [floor, queued] = await Promise.all([this.state.value(minimumScore), this.queued()]);
    // A result that governance supplies, or that the runtime falls back on, is neither scored nor held to the floor.
    const wasMined = !queued || queued.compute === 'miner';
    return wasMined
      ? { minimumScore: floor, queuedScore: queued?.score ?? null }
      : { minimumScore: null, queuedScore: null };
  }

  override async origin(ending?: BlockState): Promise<Origin | null> {
    const made =
      (await this.queued()) ??
      (ending && (await findEvent(ending, ELECTION, 'ElectionFinalized', z.object({ compute }))));
    if (made) return made.compute;
    if (this.marker.isEmergency) return 'governance';
    // An era that is forced in the signed phase has the submissions judged in its own block.
    return (await this.state.value(submissions))?.length ? null : 'fallback';
  }
}
