// What the chain stored outranks our run. Every answer about an era starts from here.
import type { ElectionResult } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import {
  missingFrom,
  prepareElection,
  run,
  type PreparedElection,
  type RunOptions,
} from './prepared-election.js';
import { searchForRecipe } from './recipe-search.js';
import { rejectionOf, type Rejection } from './rejection.js';
import { inOrderOf, scoreOf, winnersOf } from './stored-winners.js';

/** `chain` where the winners are those that the chain stored for a decided era, and not our run's. */
export type Basis = 'election' | 'chain';

export interface EraResult {
  basis: Basis;
  /** The era's whole input, whichever part of it the accepted solution used. */
  prepared: PreparedElection;
  result: ElectionResult;
  /** Our own run, by `options`. It is `result` itself unless the basis is `chain`. */
  ours: ElectionResult;
  /** For further runs. They hold the recipe that reproduces what the chain stored, if one was found. */
  options: RunOptions;
  isReproduced: boolean;
}

/** Any of these asks for a run of our own, even where the chain has decided the era. */
const SHAPING_OPTIONS = ['algorithm', 'iterations', 'reduce', 'miner', 'weights'] as const;

/**
 * Work and not time, so that an answer does not depend on the machine. At Polkadot's size it reaches
 * 50 iterations of sequential Phragmén, or 2 of PhragMMS.
 */
const BRIEF_SEARCH_WORK = 500_000_000;

export const asksForRun = (options: RunOptions): boolean =>
  SHAPING_OPTIONS.some((name) => options[name] !== undefined) ||
  !!(options.areSeatsSupposed || options.allSelfStake || options.trace);

export function eraResultOf(snapshot: Snapshot, options: RunOptions): EraResult {
  if (!snapshot.outcome || asksForRun(options)) {
    const prepared = prepareElection(snapshot, options);
    const result = run(prepared, options.trace);
    return { basis: 'election', prepared, result, ours: result, options, isReproduced: false };
  }

  const stored = winnersOf(snapshot.outcome.exposures, snapshot.limits.voteFactor);
  // What the chain stored can be shown even where its input is gone.
  const input = snapshot.input ?? { seats: stored.length, candidates: [], voters: [], pageSizes: [] };
  const prepared = prepareElection({ ...snapshot, input }, options);
  // The chain stores neither the recipe nor the order of election, so both come from a brief search.
  const match =
    snapshot.input &&
    searchForRecipe(prepared, stored, { maxWork: BRIEF_SEARCH_WORK, onProgress: options.onProgress }).match;
  const asMined = match
    ? { ...options, ...match.recipe, unsignedPages: match.unsignedPages ?? options.unsignedPages }
    : options;
  const ours = run(match ? prepareElection(snapshot, asMined) : prepared);
  const result = { winners: inOrderOf(ours.winners, stored), score: scoreOf(stored), recipe: ours.recipe };
  return { basis: 'chain', prepared, result, ours, options: asMined, isReproduced: match !== null };
}

/** For an answer that has to rest on our own run of a decided era, where that is not what the chain stored. */
export function departureCaveats({ outcome, era, limits }: Snapshot, ours: ElectionResult): Notice[] {
  if (!outcome) return [];
  const totals = new Map(ours.winners.map(({ id, total }) => [id, total * limits.voteFactor]));
  if (outcome.exposures.every(({ id, total }) => totals.get(id) === total)) return [];
  const seats = missingFrom(ours.winners, outcome.exposures).length;
  const what =
    seats === 0 ? 'the same winners with other supports' : `other winners in ${counted(seats, 'seat')}`;
  const message = `This rests on our own run. For era ${era} the chain stored ${what}: see audit.`;
  return [{ code: 'outcome-differs', message }];
}

/** What the chain stored, it has taken. */
export const rejectionOfEra = ({ basis, prepared, result }: EraResult): Rejection | null =>
  basis === 'chain' ? null : rejectionOf(prepared, result);
