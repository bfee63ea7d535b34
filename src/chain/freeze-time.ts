// A hub starts an election, and so its freeze, `PlanningEraOffset` sessions before `SessionsPerEra` are up.
import { z } from 'zod';
import { NETWORKS } from '../model/networks.js';
import { nominalSession, readEraLengths } from './staking/era-length.js';
import { amount, count, item } from './staking/items.js';
import type { Position } from './staking/kind.js';
import type { BlockState } from './state.js';

const ITEMS = {
  active: item('Staking', 'ActiveEra', z.object({ index: count, start: amount.optional() })),
  bonded: item('Staking', 'BondedEras', z.array(z.tuple([count, count]))),
  forcing: item('Staking', 'ForceEra', z.object({ type: z.string() })),
  now: item('Timestamp', 'Now', amount),
};

/**
 * From this block to the start of the next freeze, if the chain keeps to its schedule. `null` where it has
 * left that, as when eras are forced or the time has passed, and where the length of a session is unknown.
 */
export async function readSecondsToFreeze(
  { state, marker, election }: Position,
  genesisHash: string | null,
): Promise<number | null> {
  if (election.kind !== 'async' || marker.isElecting || (await election.isStuck())) return null;
  const perEra = state.runtime.constant('Staking', 'SessionsPerEra', count);
  const offset = state.runtime.constant('Staking', 'PlanningEraOffset', count);
  const { active, bonded, forcing, now } = await state.several(ITEMS);
  if (!perEra || offset === null || !active?.start || !now || forcing?.type !== 'NotForcing') return null;

  const firstSessions = new Map(bonded);
  const [before, first] = [firstSessions.get(active.index - 1), firstSessions.get(active.index)];
  if (before === undefined || first === undefined || first <= before) return null;
  const lastEra = { index: active.index - 1, sessions: first - before };
  const sessionMs = await readSessionMs(state, genesisHash, lastEra);
  if (sessionMs === null) return null;

  // An era that is decided has to start first. A last era that ran long says nothing of this one.
  const untilNextEra = marker.currentEra > active.index ? Math.min(lastEra.sessions, perEra) : 0;
  const sessions = untilNextEra + Math.max(0, perEra - offset);
  const seconds = Math.floor((Number(active.start - now) + sessions * sessionMs) / 1000);
  return seconds > 0 ? seconds : null;
}

/** A fork or a test chain may bear a network's runtime and keep another pace, so it has to be timed. */
async function readSessionMs(
  state: BlockState,
  genesisHash: string | null,
  era: { index: number; sessions: number },
): Promise<number | null> {
  if (NETWORKS.some(({ genesis }) => genesis.hub === genesisHash)) return nominalSession(state)?.ms ?? null;
  const { usual } = await readEraLengths(state, [era.index]);
  return usual?.basis === 'measured' ? usual.ms / era.sessions : null;
}
