// When the next era starts and the next election freezes its input, if the chain keeps to its schedule.
import { z } from 'zod';
import { NETWORKS } from '../model/networks.js';
import type { Schedule } from '../model/snapshot.js';
import { nominalSession, readEraLengths, spanOf } from './staking/era-length.js';
import { count, item, Staking } from './staking/items.js';
import type { Position } from './staking/kind.js';
import type { BlockState } from './state.js';

const ITEMS = {
  active: Staking.activeEra,
  bonded: Staking.bondedEras,
  forcing: item('Staking', 'ForceEra', z.object({ type: z.string() })),
};
const firstSessionOf = item('Staking', 'ErasStartSessionIndex', count);

/** Counted from the start of the active era. */
interface Sessions {
  toFreeze: number | null;
  toNextEra: number | null;
}

/** `null` if neither time can be told: eras are forced, the time has passed, or the length of a session is unknown. */
export async function readSchedule(
  { state, marker, election }: Position,
  latestDecidedEra: number,
): Promise<Schedule | null> {
  const { activeEra, time } = marker;
  const isNextDecided = latestDecidedEra > activeEra;
  const isHub = election.kind === 'async';
  if (time === null || (isHub ? marker.isElecting || (await election.isStuck()) : !isNextDecided))
    return null;
  const { active, bonded, forcing } = await state.several(ITEMS);
  if (!active?.start || (isHub && forcing?.type !== 'NotForcing')) return null;

  const firstSessions = new Map(bonded);
  const sessions = isHub
    ? sessionsOnHub(state, isNextDecided, spanOf(firstSessions, activeEra - 1))
    : await sessionsOnClassic(state, activeEra, firstSessions.get(activeEra));
  if (!sessions?.toFreeze && !sessions?.toNextEra) return null;
  const sessionMs = await readSessionMs(state, activeEra, firstSessions);
  if (sessionMs === null) return null;

  const elapsedMs = time - Number(active.start);
  const secondsTo = (sessionCount: number | null): number | null => {
    const seconds = sessionCount === null ? 0 : Math.floor((sessionCount * sessionMs - elapsedMs) / 1000);
    return seconds > 0 ? seconds : null;
  };
  const [secondsToFreeze, secondsToNextEra] = [secondsTo(sessions.toFreeze), secondsTo(sessions.toNextEra)];
  return secondsToFreeze || secondsToNextEra ? { secondsToFreeze, secondsToNextEra } : null;
}

/** A hub starts an election, and so its freeze, `PlanningEraOffset` sessions before `SessionsPerEra` are up. */
function sessionsOnHub(
  { runtime }: BlockState,
  isNextDecided: boolean,
  lastEraSessions: number | null,
): Sessions | null {
  const perEra = runtime.constant('Staking', 'SessionsPerEra', count);
  const offset = runtime.constant('Staking', 'PlanningEraOffset', count);
  if (!perEra || offset === null || lastEraSessions === null) return null;
  // The relay chain starts the era, which can be early, so the last era is the guide unless it ran long.
  const toNextEra = isNextDecided ? Math.min(lastEraSessions, perEra) : null;
  return { toNextEra, toFreeze: (toNextEra ?? 0) + Math.max(0, perEra - offset) };
}

/** Classic staking stores the session in which a decided era will start, and nothing of the next freeze. */
async function sessionsOnClassic(
  state: BlockState,
  activeEra: number,
  firstSession: number | undefined,
): Promise<Sessions | null> {
  const next = await state.value(firstSessionOf, activeEra + 1);
  return next === null || firstSession === undefined
    ? null
    : { toNextEra: next - firstSession, toFreeze: null };
}

/**
 * A fork or a test chain may have a hub's runtime and another pace, so it has to be timed. An outage
 * stretches an era's sessions, so the quicker of the last two eras is used.
 */
async function readSessionMs(
  state: BlockState,
  activeEra: number,
  firstSessions: ReadonlyMap<number, number>,
): Promise<number | null> {
  const nominal = nominalSession(state);
  const isKnownHub = NETWORKS.some(({ genesis }) => genesis.hub === state.context.rpc.pool.genesisHash);
  if (nominal && (isKnownHub || nominal.basis === 'runtime')) return nominal.ms;
  const eras = [activeEra - 2, activeEra - 1].filter((era) => spanOf(firstSessions, era) !== null);
  const { byEra } = await readEraLengths(state, eras);
  const timed = Array.from(byEra).flatMap(([era, { ms, basis }]) => {
    const sessions = spanOf(firstSessions, era);
    return basis === 'measured' && sessions ? ms / sessions : [];
  });
  return timed.length > 0 ? Math.min(...timed) : null;
}
