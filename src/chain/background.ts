import type { ElectionInput, Snapshot } from '../model/snapshot.js';
import type { Connection } from './connection.js';
import { unlessDiscarded } from './errors.js';
import { findEveOfFreeze } from './landmarks.js';
import type { Position } from './staking/kind.js';
import { project, readLimits, readValidators, type Projection } from './staking/stakers.js';
import type { Timeline } from './timeline.js';

/** What lies behind an input: the queue, who is out and why, and the validators' preferences. */
export type Background = Pick<Snapshot, 'staking' | 'validators' | 'notes'>;

export const NO_BACKGROUND: Background = { staking: null, validators: [], notes: [] };

/** For a frozen input, from the last block before its latest freeze began. */
export async function readBackground(
  connection: Connection,
  timeline: Timeline,
  frozen: Position,
  input: ElectionInput,
): Promise<Background> {
  const projectEve = async (): Promise<Projection | null> => {
    const marker = await findEveOfFreeze(timeline, frozen, input.pageSizes.length);
    if (!marker || marker.activeEra < 0) return null;
    const eve = await connection.positionAt(marker);
    return project(eve, await readLimits(eve, connection.options));
  };
  const before = await unlessDiscarded(projectEve());
  if (!before) return { ...NO_BACKGROUND, validators: await readValidators(frozen.state) };

  // Ledgers can change while the chain freezes its pages, so the frozen input has the last word on who is in.
  const isIn = new Set(input.voters.map(({ id }) => id));
  const leftOut = [
    ...before.staking.leftOut,
    ...before.input.voters.map(({ id }) => ({ id, reason: 'changed-in-freeze' as const })),
  ].filter(({ id }) => !isIn.has(id));
  return { staking: { ...before.staking, leftOut }, validators: before.validators, notes: before.notes };
}
