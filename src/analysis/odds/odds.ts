// The one measure of a seat: the share of trials that it wins, and an outlook that also weighs the solvers.
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Edit } from '../rerun/edit.js';
import { contendersIn, type Contender } from '../solvers/contenders.js';
import type { Trials } from './trials.js';

/** From the best to the worst. */
export const OUTLOOKS = ['safe', 'likely', 'contested', 'unlikely', 'out'] as const;

export type Outlook = (typeof OUTLOOKS)[number];

export const SAFE_SHARE = 0.95;
export const OUT_SHARE = 0.05;

export interface Odds {
  /** Of the trials, from 0 to 1. A frozen input has no moves left, so there it is 0 or 1. */
  share: number;
  outlook: Outlook;
  /** Only where it is `contested`: the solvers that elect it. */
  electedBy?: Contender['solver'][];
}

export interface CandidateOdds extends Odds {
  id: string;
}

/** How many trials a result rests on. It is 0 for a frozen input, where only the solvers can differ. */
export const countOf = (trials: Trials | null): number => (trials?.hasMoves ? trials.count : 0);

/** Every candidate's, the best first. */
export function allOddsOf(trials: Trials): CandidateOdds[] {
  const { snapshot, prepared } = trials.planner;
  const spell = spellerFor(snapshot);
  return Array.from(oddsOf(trials, prepared.election.candidateIds), ([id, odds]) => ({
    id: spell(id),
    ...odds,
  })).sort((a, b) => b.share - a.share || OUTLOOKS.indexOf(a.outlook) - OUTLOOKS.indexOf(b.outlook));
}

/** It takes a run of PhragMMS, however few the candidates. */
export function oddsOf(trials: Trials, candidates: readonly AccountId[], edit?: Edit): Map<AccountId, Odds> {
  if (candidates.length === 0) return new Map();
  const contenders = contendersWith(trials, edit);
  return new Map(
    Array.from(trials.sharesOf(candidates, edit), ([id, share]) => [id, oddsFrom(id, share, contenders)]),
  );
}

export const contendersWith = ({ planner }: Trials, edit?: Edit): Contender[] =>
  contendersIn(edit ? planner.rerun.exactly(edit) : planner.prepared);

export function oddsFrom(id: AccountId, share: number, contenders: readonly Contender[]): Odds {
  const electedBy = contenders.flatMap(({ solver, winners }) => (winners.has(id) ? solver : []));
  const wins = electedBy.length > 0;
  if (wins && electedBy.length < contenders.length) return { share, outlook: 'contested', electedBy };
  if (wins && share >= SAFE_SHARE) return { share, outlook: 'safe' };
  if (!wins && share < OUT_SHARE) return { share, outlook: 'out' };
  return { share, outlook: share >= 0.5 ? 'likely' : 'unlikely' };
}
