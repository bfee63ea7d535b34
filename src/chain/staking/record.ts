// The validators' record, from one block's own storage, so that a pruned node will do.
import { NodeError } from '../../messages/errors.js';
import type { RecordedEra, RecordedWinner, StakingRecord } from '../../model/record.js';
import type { BlockState } from '../state.js';
import { readEraLengths } from './era-length.js';
import { Exposures, readExposures } from './exposures.js';
import { account, count, Eras, Staking } from './items.js';
import { readSlashes } from './slashes.js';

const { overviews } = Exposures;

type Seat = Pick<RecordedWinner, 'id' | 'support' | 'own'> & { era: number };

/** Up to `asked` of the eras before `activeEra`, as far as the block holds them whole. */
export async function readRecord(
  state: BlockState,
  activeEra: number,
  asked: number,
): Promise<StakingRecord> {
  const depth = state.runtime.constant('Staking', 'HistoryDepth', count) ?? Infinity;
  const paid = await readFinishedEras(state, activeEra, Math.min(asked, depth));
  const numbers = paid.map(({ era }) => era);
  const keys = numbers.map((era) => [era]);
  const [seats, points, lengths, slashes] = await Promise.all([
    readSeats(state, numbers),
    state.values(Eras.points, keys),
    readEraLengths(state, numbers),
    readSlashes(state, activeEra),
  ]);
  const eras = paid.map(({ era, reward, totalStake }, at): RecordedEra => {
    const earned = new Map(points[at]?.individual);
    return {
      era,
      reward,
      totalStake,
      totalPoints: points[at]?.total ?? 0,
      length: lengths.byEra.get(era) ?? null,
      winners: seats
        .filter((seat) => seat.era === era)
        .map(({ id, support, own, commission }) => ({
          id,
          support,
          own,
          points: earned.get(id) ?? 0,
          commission,
        }))
        .sort((a, b) => (a.id < b.id ? -1 : 1)),
    };
  });
  return { asked, eras: eras.filter(({ winners }) => winners.length > 0), slashes, eraLength: lengths.usual };
}

export type FinishedEra = Pick<RecordedEra, 'era' | 'reward' | 'totalStake'>;

/** Up to `most` eras before the active one. One that is marked for pruning may keep only its reward, so it is left out. */
export async function readFinishedEras(
  state: BlockState,
  activeEra: number,
  most: number,
): Promise<FinishedEra[]> {
  const length = Math.max(0, Math.min(most, activeEra));
  const keys = Array.from({ length }, (_, at) => [activeEra - length + at]);
  const [rewards, stakes, marks] = await Promise.all([
    state.values(Eras.reward, keys),
    state.values(Eras.totalStake, keys),
    state.values(Eras.pruningStep, keys),
  ]);
  return keys.flatMap(([era], at) => {
    const reward = rewards[at];
    return reward === null || marks[at] !== null ? [] : { era, reward, totalStake: stakes[at] ?? 0n };
  });
}

async function readSeats(state: BlockState, eras: number[]): Promise<(Seat & { commission: number })[]> {
  if (eras.length === 0) return [];
  // Most eras had today's number of seats, which spares each of those a call.
  const expected = Promise.resolve(await state.value(Staking.validatorCount));
  const listed = await Promise.all(eras.map((era) => state.keysOf(overviews, [era], { expected })));
  const unpaged = eras.filter((_, at) => listed[at].length === 0);
  const seats = (
    await Promise.all([readOverviews(state, listed.flat()), ...unpaged.map((era) => readUnpaged(state, era))])
  ).flat();
  const found = await state.values(
    Eras.prefs,
    seats.map(({ era, id }) => [era, id]),
  );
  return seats.map((seat, at) => ({ ...seat, commission: found[at]?.commission ?? 0 }));
}

/** All eras together, so that every call is a full one. */
async function readOverviews(state: BlockState, keys: unknown[][]): Promise<Seat[]> {
  return (await state.values(overviews, keys)).map((overview, at) => {
    const [era, id] = [count.parse(keys[at][0]), account.parse(keys[at][1])];
    if (!overview) throw new NodeError(`The node lists a winner of era ${era}, and gives no support for it.`);
    return { era, id, support: overview.total, own: overview.own };
  });
}

/** A classic chain's eras from before exposures had pages. */
async function readUnpaged(state: BlockState, era: number): Promise<Seat[]> {
  return (await readExposures(state, era)).map(({ id, total, own }) => ({ era, id, support: total, own }));
}
