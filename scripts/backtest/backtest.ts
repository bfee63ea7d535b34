// Asks `plan nominate`'s own choice of each past era, knowing only earlier ones, and looks up what it earned.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { chooseForReturn, judgeOf } from '../../src/analysis/plan-nominate/best-return.js';
import { USUAL_MAX_TARGETS } from '../../src/analysis/state/staking-limits.js';
import { ascending, sum } from '../../src/election/numeric/amounts.js';
import { DEFAULT_HISTORY, type RecordedEra, type RecordedWinner } from '../../src/model/record.js';
import type { AccountId } from '../../src/model/snapshot.js';
import { shared } from '../support/recordings.js';

export const ERAS = { from: 2238, to: 2268 };

interface Collected {
  reward: string;
  validators: {
    id: string;
    total: string;
    own: string;
    commission: number;
    blocked: boolean;
    points: number;
  }[];
}

export interface PastEra extends RecordedEra {
  winners: (RecordedWinner & { blocked: boolean })[];
}

/** From the eras before, oldest first, to a list for the next. */
export type Choice = (earlier: readonly PastEra[]) => AccountId[];

/** Returns are over the network's in the same era, and all are means over the eras. */
export interface Figures {
  /** The mean over the targets that had a seat. */
  list: number;
  /** That of the seated target with the least support, which is where an election puts a small stake. */
  weakest: number;
  targets: number;
}

export function polkadotEras(): PastEra[] {
  const text = gunzipSync(readFileSync(shared('recordings/polkadot-2026.answers.json.gz'))).toString();
  return Object.entries(JSON.parse(text) as Record<string, Collected>).map(
    ([era, { reward, validators }]) => {
      const winners = validators.map(({ id, total, own, commission, blocked, points }) => ({
        id,
        support: BigInt(total),
        own: BigInt(own),
        commission,
        blocked,
        points,
      }));
      return {
        era: Number(era),
        reward: BigInt(reward),
        totalStake: sum(winners.map(({ support }) => support)),
        totalPoints: winners.reduce((total, { points }) => total + points, 0),
        length: null,
        winners,
      };
    },
  );
}

const lastWinners = (earlier: readonly PastEra[]): PastEra['winners'] => earlier[earlier.length - 1].winners;

const openOf = (earlier: readonly PastEra[]): PastEra['winners'] =>
  lastWinners(earlier).filter(({ blocked }) => !blocked);

const weakestFirst = (a: RecordedWinner, b: RecordedWinner): number => ascending(a.support, b.support);

/** The data has no nominations, so the last era's supports stand in for a run of the next election. */
export const productsChoice: Choice = (earlier) => {
  const validators = lastWinners(earlier);
  const judge = judgeOf({
    record: { asked: DEFAULT_HISTORY, eras: earlier.slice(-DEFAULT_HISTORY), slashes: [], eraLength: null },
    validators,
    // Nor has it the chain's cap on commission, which the highest in use shows.
    rules: { maxCommission: Math.max(...validators.map(({ commission }) => commission)) },
  });
  const field = { winners: openOf(earlier), waiting: [], places: USUAL_MAX_TARGETS, present: [] };
  return [...chooseForReturn(judge, field).first.keys()];
};

const firstBy =
  (order: (a: RecordedWinner, b: RecordedWinner) => number): Choice =>
  (earlier) =>
    openOf(earlier)
      .sort(order)
      .slice(0, USUAL_MAX_TARGETS)
      .map(({ id }) => id);

export const leastSupport = firstBy(weakestFirst);

export const mostPoints = firstBy((a, b) => b.points - a.points);

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export function backtest(eras: readonly PastEra[], choose: Choice): Figures {
  const results = eras
    .filter(({ era }) => era >= ERAS.from && era <= ERAS.to)
    .map(({ era, winners, totalPoints, totalStake }): Figures => {
      const targets = choose(eras.filter((other) => other.era < era));
      const returns = winners
        .filter(({ id }) => targets.includes(id))
        .sort(weakestFirst)
        .map(
          ({ commission, points, support }) =>
            ((1 - commission / 1e9) * (points / totalPoints) * Number(totalStake)) / Number(support),
        );
      return {
        list: returns.length > 0 ? mean(returns) : 0,
        weakest: returns.at(0) ?? 0,
        targets: targets.length,
      };
    });
  const meanOf = (figure: keyof Figures): number => mean(results.map((result) => result[figure]));
  return { list: meanOf('list'), weakest: meanOf('weakest'), targets: meanOf('targets') };
}
