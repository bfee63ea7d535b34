// The pay of finished eras, from one block's storage, so that a pruned node will do.
import { z } from 'zod';
import { InputError } from '../../messages/errors.js';
import type { IncentivePot, Moment, RewardHistory, RewardRequest } from '../../model/rewards.js';
import type { Connection } from '../connection.js';
import { ProgressMeter } from '../progress-meter.js';
import { readEraLengths, type EraLengths } from '../staking/era-length.js';
import { count } from '../staking/items.js';
import type { Position } from '../staking/kind.js';
import { readFinishedEras, type FinishedEra } from '../staking/record.js';
import type { BlockState } from '../state.js';
import { readEarners } from './earners.js';
import { Incentive, RewardItems } from './items.js';
import { PaidEraReader } from './paid-era.js';

/** Enough to hide a node's latency, and few enough that memory does not grow with the range. */
const ERAS_AT_ONCE = 4;

/** The pallet's default, for the early runtimes that kept it in storage. */
const USUAL_DEPTH = 84;

const span = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from + 1) }, (_, at) => from + at);

export async function readRewardHistory(
  connection: Connection,
  head: Position,
  request: RewardRequest,
): Promise<Omit<RewardHistory, 'notes'>> {
  const { state } = head;
  const { activeEra, currentEra, time } = head.marker;
  const chain = await connection.describeChainAt(head);
  const accounts = request.accountsOn(chain);
  const { firstPotEra } = RewardItems;
  const { firstPointsEra, optimum, cap, slope } = Incentive;
  const now = await state.several({ firstPotEra, firstPointsEra, optimum, cap, slope });
  const historyDepth = state.runtime.constant('Staking', 'HistoryDepth', count) ?? USUAL_DEPTH;

  const kept = (await readFinishedEras(state, activeEra, historyDepth)).filter((era) => era.totalStake > 0n);
  const chosen = choose(kept, request.eras, activeEra);
  const [earners, lengths, pots, details] = await Promise.all([
    readEarners(state, accounts),
    // A date is reckoned back from the active era, through every era between.
    readEraLengths(state, span(chosen[0].era, activeEra - 1)),
    readIncentivePots(state, chosen, now.firstPointsEra ?? 0),
    readEach(chosen, new PaidEraReader(state, new Set(accounts)), connection),
  ]);
  return {
    ...chain,
    block: state.block,
    ...(time !== null && { blockTime: time }),
    // The constant came with the new rounding, whatever its value.
    split: state.runtime.constant('Staking', 'DisableMinting', z.boolean()) === null ? 'nearest' : 'down',
    firstPotEra: now.firstPotEra,
    curve: now.cap ? { optimum: now.optimum ?? 0n, cap: now.cap, slope: now.slope ?? 0 } : null,
    activeEra,
    activeEraStart: lengths.starts.get(activeEra) ?? null,
    currentEra: currentEra < 0 ? activeEra : currentEra,
    historyDepth,
    eraLength: lengths.usual,
    keptEras: kept.map(({ era }) => era),
    eras: chosen.map((each, at) => ({
      ...each,
      ...details[at],
      incentive: pots[at],
      length: lengths.byEra.get(each.era) ?? null,
      end: startOf(each.era + 1, activeEra, lengths),
    })),
    earners,
  };
}

function choose(kept: FinishedEra[], asked: RewardRequest['eras'], activeEra: number): FinishedEra[] {
  if (kept.length === 0) throw new InputError('This block holds the pay of no finished era.');
  if ('last' in asked) return kept.slice(-asked.last);
  const { from, to } = asked;
  const chosen = kept.filter(({ era }) => era >= from && era <= to);
  if (chosen.length > 0) return chosen;
  const held = `This block holds the pay of eras ${kept[0].era} to ${kept[kept.length - 1].era}`;
  throw new InputError(
    from >= activeEra
      ? `Era ${from} has not ended, so its pay is not known. ${held}.`
      : `${held}, and not of ${from === to ? `era ${from}` : `${from} to ${to}`}. For earlier eras, give an archive node and an earlier block as --at.`,
  );
}

async function readIncentivePots(
  state: BlockState,
  eras: readonly FinishedEra[],
  firstPointsEra: number,
): Promise<IncentivePot[]> {
  const keys = eras.map(({ era }) => [era]);
  const [budgets, weights, weightedPoints] = await Promise.all([
    state.values(Incentive.budget, keys),
    state.values(Incentive.totalWeight, keys),
    state.values(Incentive.totalWeightedPoints, keys),
  ]);
  return eras.map(({ era }, at) => {
    const usesPoints = state.has(Incentive.totalWeightedPoints) && era >= firstPointsEra;
    const totalWeight = (usesPoints ? weightedPoints : weights)[at] ?? 0n;
    return { budget: budgets[at] ?? 0n, usesPoints, totalWeight };
  });
}

type Details = Awaited<ReturnType<PaidEraReader['read']>>;

function readEach(
  eras: readonly FinishedEra[],
  reader: PaidEraReader,
  { options }: Connection,
): Promise<Details[]> {
  const meter = new ProgressMeter("Searching eras' exposures", options.onProgress);
  const read = async ({ era }: FinishedEra): Promise<Details> => {
    const found = await reader.read(era);
    meter.advance(1);
    return found;
  };
  return meter.during(eras.length, async () => {
    const details: Details[] = [];
    for (let at = 0; at < eras.length; at += ERAS_AT_ONCE)
      details.push(...(await Promise.all(eras.slice(at, at + ERAS_AT_ONCE).map(read))));
    return details;
  });
}

/** As the chain stored it, or else reckoned back from the next era's. */
function startOf(era: number, activeEra: number, lengths: EraLengths): Moment | null {
  const stored = lengths.starts.get(era);
  if (stored !== undefined) return { ms: stored, isEstimated: false };
  const length = lengths.byEra.get(era) ?? lengths.usual;
  const next = era < activeEra ? startOf(era + 1, activeEra, lengths) : null;
  return next && length && { ms: next.ms - length.ms, isEstimated: true };
}
