// How long eras lasted. A chain stores only the start of the active one, so the past is timed on an
// archive. Elsewhere its sessions are counted, and the result says so.
import { networkOf } from '../../model/networks.js';
import type { EraLength } from '../../model/record.js';
import { unlessDiscarded } from '../errors.js';
import type { BlockState } from '../state.js';
import { amount, count, Staking } from './items.js';

const HOUR_MS = 3_600_000;

/** A hub's sessions are its relay chain's, and their length is not in its metadata. */
const SESSION_MS: Partial<Record<string, number>> = {
  polkadot: 4 * HOUR_MS,
  kusama: HOUR_MS,
  westend: HOUR_MS,
  paseo: HOUR_MS,
};

/** The search for old blocks starts just past what a pruned node keeps, and strides on by this factor. */
const FIRST_STRIDE = 512;
const STRIDE_GROWTH = 8;

/** How often the gap to a block that cannot be read is halved. What lies closer to it stays untimed. */
const HALVINGS_TO_EDGE = 4;

export interface EraLengths {
  /** The median of those that were timed, or else the nominal length. `null` if neither is to be had. */
  usual: EraLength | null;
  /** It lacks an era of which nothing more is known than `usual`. */
  byEra: Map<number, EraLength>;
  /** In ms, of the eras whose start the node still has. */
  starts: Map<number, number>;
}

/** For eras that had ended by this block. An archive is asked about three calls an era, and a pruned node a few in all. */
export async function readEraLengths(state: BlockState, eras: readonly number[]): Promise<EraLengths> {
  const { active, bonded } = await state.several({ active: Staking.activeEra, bonded: Staking.bondedEras });
  const starts =
    active && eras.length > 0 ? await findStarts(state, active, eras) : new Map<number, number>();
  const timed = new Map<number, EraLength>();
  for (const era of eras) {
    const ms = spanOf(starts, era);
    if (ms !== null) timed.set(era, { ms, basis: 'measured' });
  }

  const sorted = [...timed.values()].sort((a, b) => a.ms - b.ms);
  const session = nominalSession(state);
  const sessionsPerEra = state.runtime.constant('Staking', 'SessionsPerEra', count);
  if (sorted.length > 0 || !session)
    return { usual: sorted[(sorted.length - 1) >> 1] ?? null, byEra: timed, starts };

  const lasting = (sessions: number): EraLength => ({ ...session, ms: sessions * session.ms });
  const firstSessions = new Map(bonded);
  const counted = eras.flatMap((era) => {
    const sessions = spanOf(firstSessions, era);
    return sessions === null ? [] : [[era, lasting(sessions)] as const];
  });
  return { usual: sessionsPerEra ? lasting(sessionsPerEra) : null, byEra: new Map(counted), starts };
}

/** From the era's start to the next one's, in whatever unit `starts` has. */
export function spanOf(starts: ReadonlyMap<number, number>, era: number): number | null {
  const [start, end] = [starts.get(era), starts.get(era + 1)];
  return start !== undefined && end !== undefined && end > start ? end - start : null;
}

export function nominalSession({ runtime, context }: BlockState): EraLength | null {
  const slots = runtime.constant('Babe', 'EpochDuration', amount);
  const slotMs = runtime.constant('Babe', 'ExpectedBlockTime', amount);
  if (slots && slotMs) return { ms: Number(slots * slotMs), basis: 'runtime' };
  const ms = SESSION_MS[networkOf(context.specName)?.name ?? ''];
  return ms ? { ms, basis: 'network' } : null;
}

/** The era of a block. `null` if the node has discarded it, or no era had started. */
interface Probe {
  block: number;
  era: number | null;
}

/** Any block of an era holds its start, so one block of each is enough. */
async function findStarts(
  state: BlockState,
  active: { index: number; start?: bigint },
  eras: readonly number[],
): Promise<Map<number, number>> {
  const starts = new Map<number, number>();
  // A start of 0 is that of a genesis, which has no time.
  if (active.start) starts.set(active.index, Number(active.start));
  const wanted = [...new Set(eras.flatMap((era) => [era, era + 1]))];
  const oldest = Math.min(...wanted);

  const probe = async (block: number): Promise<Probe> => {
    const found = await activeEraAt(state, block);
    if (found?.start) starts.set(found.index, found.start);
    return { block, era: found?.index ?? null };
  };
  const search = async (low: Probe, high: Probe, halvings = HALVINGS_TO_EDGE): Promise<void> => {
    const isBetween = (era: number): boolean => era > (low.era ?? -1) && era < (high.era ?? -1);
    if (high.block - low.block < 2 || halvings === 0 || !wanted.some(isBetween)) return;
    const middle = await probe(Math.floor((low.block + high.block) / 2));
    await Promise.all([
      search(low, middle, low.era === null ? halvings - 1 : halvings),
      search(middle, high),
    ]);
  };

  const probes: Probe[] = [{ block: state.block.number, era: active.index }];
  for (
    let stride = FIRST_STRIDE;
    probes[0].block > 1 && (probes[0].era ?? -1) > oldest;
    stride *= STRIDE_GROWTH
  )
    probes.unshift(await probe(Math.max(1, state.block.number - stride)));
  const isPruned = probes.length === 2 && probes[0].era === null && probes[0].block > 1;
  if (!isPruned) await Promise.all(probes.slice(1).map((high, at) => search(probes[at], high)));
  return starts;
}

/** Every runtime encodes it as a u32 and an optional u64, so an old block's metadata is not needed. */
async function activeEraAt(
  state: BlockState,
  number: number,
): Promise<{ index: number; start: number | null } | null> {
  const { rpc } = state.context;
  const block = await rpc.blockByNumber(number);
  const values =
    block && (await unlessDiscarded(rpc.values('the active era', [state.keyOf(Staking.activeEra)], block)));
  const bytes = Buffer.from(values?.[0]?.slice(2) ?? '', 'hex');
  if (bytes.length < 4) return null;
  return { index: bytes.readUInt32LE(), start: bytes.length >= 13 ? Number(bytes.readBigUInt64LE(5)) : null };
}
