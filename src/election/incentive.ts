import { ElectionError } from './errors.js';
import { ascending, least, sum } from './numeric/amounts.js';
import { BILLION } from './rounding/shares.js';
import { backersWithOwn } from './score.js';
import type { Winner } from './types.js';

const UNIT = BigInt(BILLION);
const MAX_FACTOR = 1_000_000;

export interface IncentiveOptions {
  /** The part of the winners, from the weakest up, that lies below the reference support. Default 1/3. */
  fraction?: number;
  /** What stake on the weakest winners earns, relative to stake on an endlessly strong one. Default 2. */
  factor?: number;
}

export interface Pay {
  id: string;
  /** The stake that it has on winners. */
  stake: bigint;
  /** That stake, with each part multiplied by its winner's bonus, rounded down. */
  weightedStake: bigint;
  /** Its part of all pay under the scheme, from 0 to 1. */
  share: number;
  /** Its part when pay simply follows stake. */
  proRataShare: number;
}

export interface Incentive {
  fraction: number;
  factor: number;
  /** Winners with this support or less carry the full bonus. */
  referenceSupport: bigint;
  /** Largest share first. Self-stake counts as a nominator. */
  nominators: Pay[];
}

/**
 * A proposal that no chain pays today: stake on a winner with support `s` earns
 * `min(factor, 1 + (factor − 1) · reference / s)`, which rewards backing the weakest winners.
 */
export function incentiveShares(winners: readonly Winner[], options: IncentiveOptions = {}): Incentive {
  const { fraction = 1 / 3, factor = 2 } = options;
  if (!(fraction >= 0 && fraction <= 1))
    throw new ElectionError(`The fraction must be from 0 to 1, not ${fraction}.`);
  if (!(factor >= 1 && factor <= MAX_FACTOR)) {
    throw new ElectionError(`The factor must be from 1 to ${MAX_FACTOR}, not ${factor}.`);
  }
  const supports = winners.map(({ total }) => total).sort(ascending);
  // The nudge undoes the rounding in a fraction such as 1/3, and is far less than one winner.
  const below = Math.floor(supports.length * fraction * (1 + 2 ** -50));
  const referenceSupport = supports[Math.min(below, supports.length - 1)] ?? 0n;
  const bonus = BigInt(Math.round((factor - 1) * BILLION));

  const earners = new Map<string, { stake: bigint; points: bigint }>();
  for (const winner of winners) {
    const { total } = winner;
    for (const backer of backersWithOwn(winner)) {
      if (backer.stake === 0n) continue;
      const earner = earners.get(backer.id) ?? { stake: 0n, points: 0n };
      earner.stake += backer.stake;
      earner.points += backer.stake * UNIT + (backer.stake * bonus * least(referenceSupport, total)) / total;
      earners.set(backer.id, earner);
    }
  }

  const allStake = Number(sum(supports));
  const allPoints = Number(sum(Array.from(earners.values(), ({ points }) => points)));
  const nominators = Array.from(earners, ([id, { stake, points }]) => ({
    id,
    stake,
    weightedStake: points / UNIT,
    share: Number(points) / allPoints,
    proRataShare: Number(stake) / allStake,
  }));
  return { fraction, factor, referenceSupport, nominators: nominators.sort((a, b) => b.share - a.share) };
}
