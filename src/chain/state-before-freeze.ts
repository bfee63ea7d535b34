import type { ElectionInput, Snapshot } from '../model/snapshot.js';
import type { Connection } from './connection.js';
import { findBlockBeforeFreeze } from './election-blocks.js';
import { unlessDiscarded } from './errors.js';
import type { Position } from './staking/kind.js';
import { project, readLimits, readValidators, type Projection } from './staking/stakers.js';
import type { Timeline } from './timeline.js';

/** The state that an input was built from: the voter queue, who was left out and why, and the validators' preferences. */
type StateBeforeFreeze = Pick<Snapshot, 'staking' | 'validators' | 'notes'>;

export const NO_STATE_BEFORE_FREEZE: StateBeforeFreeze = { staking: null, validators: [], notes: [] };

/** Read at the last block before the input's latest freeze began. */
export async function readStateBeforeFreeze(
  connection: Connection,
  timeline: Timeline,
  frozen: Position,
  input: ElectionInput,
): Promise<StateBeforeFreeze> {
  const projectBeforeFreeze = async (): Promise<Projection | null> => {
    const marker = await findBlockBeforeFreeze(timeline, frozen, input.pageSizes.length);
    if (!marker || marker.activeEra < 0) return null;
    const eve = await connection.positionAt(marker);
    return project(eve, await readLimits(eve, connection.options));
  };
  const before = await unlessDiscarded(projectBeforeFreeze());
  if (!before) return { ...NO_STATE_BEFORE_FREEZE, validators: await readValidators(frozen.state) };

  // Ledgers can change while the chain freezes its pages, so the frozen input decides who is in.
  const isIn = new Set(input.voters.map(({ id }) => id));
  const leftOut = [
    ...before.staking.leftOut,
    ...before.input.voters.map(({ id }) => ({ id, reason: 'changed-in-freeze' as const })),
  ].filter(({ id }) => !isIn.has(id));
  return { staking: { ...before.staking, leftOut }, validators: before.validators, notes: before.notes };
}
