import { z } from 'zod';
import type { ElectionInput } from '../../model/snapshot.js';
import { networkOf } from '../networks.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { account, count, item, phase, score, voters, type Phase } from './items.js';
import type { ElectionLimits, LimitOverrides, Scores } from './kind.js';
import { SingleBlockElection } from './single-block.js';

const ELECTION = 'ElectionProviderMultiPhase';

const currentPhase = item(ELECTION, 'CurrentPhase', phase);
const desiredTargets = item(ELECTION, 'DesiredTargets', count);
const snapshot = item(ELECTION, 'Snapshot', z.object({ voters, targets: z.array(account) }));
const minimumScore = item(ELECTION, 'MinimumUntrustedScore', score);
const queuedSolution = item(
  ELECTION,
  'QueuedSolution',
  z.object({ score, compute: z.object({ type: z.string() }) }),
);

export const isClassic = (state: BlockState): boolean => state.has(currentPhase);

/** Classic staking with an election pallet, which freezes one page and takes mined solutions. */
export class ClassicElection extends SingleBlockElection {
  override readonly kind = 'classic';
  override readonly round: number;
  override readonly queuedKey: string;

  constructor(state: BlockState, marker: Marker) {
    super(state, marker);
    this.round = marker.classicRound;
    this.queuedKey = state.keyOf(queuedSolution);
  }

  override phase(): Promise<Phase | null> {
    return this.state.value(currentPhase);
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
    const [floor, queued] = await Promise.all([
      this.state.value(minimumScore),
      this.state.value(queuedSolution),
    ]);
    // A result that governance supplies, or that the runtime falls back on, is neither scored nor held to the floor.
    const wasMined = !queued || queued.compute.type === 'Signed' || queued.compute.type === 'Unsigned';
    return wasMined
      ? { minimumScore: floor, queuedScore: queued?.score ?? null }
      : { minimumScore: null, queuedScore: null };
  }
}
