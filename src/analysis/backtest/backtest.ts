// Holds past predictions against what the chain then elected.
import { distinct, type Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { BlockRef, Origin, PastEra } from '../../model/snapshot.js';
import { OUT_SHARE, OUTLOOKS, SAFE_SHARE, type Odds, type Outlook } from '../odds/odds.js';
import { NOT_MINED, originOf, provenanceOf, type Provenance } from '../run/provenance.js';
import type { MinedRecipe } from '../run/recipe-search.js';
import type { Prediction } from '../summary/prediction.js';

/** Each band of shares starts at one of these. */
const BANDS = [0, OUT_SHARE, 0.5, SAFE_SHARE];

export interface BacktestEra {
  era: number;
  /** The block that it was predicted from. */
  from: BlockRef | null;
  /** How many validators the chain elected. */
  seats: number;
  /** How many of those the plain prediction named. */
  right: number;
  /** How many of those the era before had. `null` if that era had no winners. */
  rightAsLastEra: number | null;
  /** How many of those were not yet candidates. They have no odds, and so no part in a Brier score. */
  newcomers: number;
  /** The one that reproduces what the chain elected, if the search found it. */
  recipe: MinedRecipe | null;
  origin: Origin | null;
}

interface Tally {
  candidates: number;
  elected: number;
}

/** Its `era` and `block` are the latest era's. A candidate counts once for each era. */
export interface Backtest extends Provenance {
  /** The earliest first. */
  eras: BacktestEra[];
  /** For each era. */
  trials: number;
  candidates: number;
  /** The mean squared gap between a candidate's share of trials and its outcome, 1 or 0. `null` with no trials. */
  brier: number | null;
  /** The same for the plain prediction, whose shares are all 1 or 0. */
  brierOfPlain: number;
  outlooks: (Tally & { outlook: Outlook })[];
  /** By the share of trials won: from `from`, and under the next one's. */
  shares: (Tally & { from: number })[];
}

interface Forecast {
  odds: Odds | undefined;
  wins: boolean;
  wasElected: boolean;
}

/** All that is kept of an era, since its two snapshots are large. */
export interface ScoredEra {
  row: BacktestEra;
  forecasts: Forecast[];
  provenance: Provenance;
}

export function scoreEra(
  { before, decided }: PastEra,
  prediction: Pick<Prediction, 'winners' | 'odds'>,
  recipe: MinedRecipe | null,
): ScoredEra {
  const spell = spellerFor(before);
  const elected = new Set(decided.outcome?.exposures.map(({ id }) => spell(id)));
  const predicted = new Set(prediction.winners.map(({ id }) => id));
  const odds = new Map(prediction.odds?.map((each) => [each.id, each]));
  const candidates = (before.input?.candidates ?? []).map(spell);
  const electedAmong = (ids: readonly string[]): number => ids.filter((id) => elected.has(id)).length;
  const notes = [...before.notes, ...decided.notes];
  return {
    row: {
      era: decided.era ?? 0,
      from: before.block,
      seats: elected.size,
      right: electedAmong([...predicted]),
      rightAsLastEra: before.previous && electedAmong(before.previous.winners.map(({ id }) => spell(id))),
      newcomers: elected.size - electedAmong(candidates),
      recipe,
      origin: originOf(decided),
    },
    forecasts: candidates.map((id) => ({
      odds: odds.get(id),
      wins: predicted.has(id),
      wasElected: elected.has(id),
    })),
    provenance: {
      ...provenanceOf(decided),
      warnings: notes.map((message) => ({ code: 'source', message })),
    },
  };
}

/** `scored` has at least one era, the earliest first. */
export function backtestOf(scored: readonly ScoredEra[], trials: number, caveats: Notice[] = []): Backtest {
  const eras = scored.map(({ row }) => row);
  const forecasts = scored.flatMap((each) => each.forecasts);
  const brierOf = (shareOf: (forecast: Forecast) => number): number =>
    forecasts.reduce((total, each) => total + (shareOf(each) - Number(each.wasElected)) ** 2, 0) /
    Math.max(1, forecasts.length);
  const tallyOf = (holds: (odds: Odds) => boolean): Tally => {
    const those = forecasts.filter(({ odds }) => odds && holds(odds));
    return { candidates: those.length, elected: those.filter(({ wasElected }) => wasElected).length };
  };
  const bandOf = ({ share }: Odds): number | undefined => BANDS.findLast((from) => share >= from);
  const hasOdds = trials > 0;
  return {
    ...scored[scored.length - 1].provenance,
    eras,
    trials,
    candidates: forecasts.length,
    brier: hasOdds ? brierOf(({ odds }) => odds?.share ?? 0) : null,
    brierOfPlain: brierOf(({ wins }) => Number(wins)),
    outlooks: hasOdds
      ? OUTLOOKS.map((outlook) => ({ outlook, ...tallyOf((odds) => odds.outlook === outlook) }))
      : [],
    shares: hasOdds ? BANDS.map((from) => ({ from, ...tallyOf((odds) => bandOf(odds) === from) })) : [],
    warnings: distinct([
      ...caveats,
      ...notMined(eras),
      ...scored.flatMap(({ provenance }) => provenance.warnings),
    ]),
  };
}

/** They still count, since a user would have relied on those predictions too. */
function notMined(eras: readonly BacktestEra[]): Notice[] {
  const numbers = eras.flatMap(({ era, origin }) =>
    origin === 'governance' || origin === 'fallback' ? `${era}` : [],
  );
  if (numbers.length === 0) return [];
  const which = numbers.length === 1 ? 'era' : 'eras';
  const message = `The figures include ${which} ${firstFew(numbers)}, which no miner elected.`;
  return [{ code: NOT_MINED, message }];
}
