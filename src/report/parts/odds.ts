// Wording for the trials. They are a stress test, so they are counted, and never given as a probability.
import type { Odds, Outlook } from '../../analysis/odds/odds.js';
import type { Solver } from '../../analysis/solvers/contested.js';
import { counted, grouped, listed } from '../../messages/words.js';
import type { Cell, Column, Tone } from '../report.js';

export const SOLVER_NAMES: Record<Solver, string> = {
  'seq-phragmen': 'sequential Phragmén',
  phragmms: 'PhragMMS',
  optimized: 'the optimiser',
  'last-era': "the last era's miner",
};

/** For a seat that is held or hoped for. */
export const OUTLOOK_TONES: Record<Outlook, Tone> = {
  safe: 'plain',
  likely: 'doubt',
  contested: 'doubt',
  unlikely: 'bad',
  out: 'bad',
};

export const TRIALS_METHOD =
  "A trial is the election after an ordinary era's moves, drawn at random. Trials are a stress test, and not a probability. A seat is safe if it wins 95% of them and the solvers agree.";

export const trialsWon = (share: number, trials: number): number => Math.round(share * trials);

export const wonHeading = (trials: number): string => `won, of ${counted(trials, 'trial')}`;

/** "172 of 200 trials" */
export const inTrials = (share: number, trials: number): string =>
  `${grouped(trialsWon(share, trials))} of ${counted(trials, 'trial')}`;

/** What an outlook rests on. With no trials, the input is frozen. */
export function oddsInWords({ share, electedBy }: Odds, trials: number): string {
  const solvers =
    electedBy && `only ${listed(electedBy.map((solver) => SOLVER_NAMES[solver]))} would elect it`;
  if (trials === 0) return solvers ?? 'the solvers agree';
  return `wins ${inTrials(share, trials)}${solvers ? `; ${solvers}` : ''}`;
}

export const ODDS_COLUMNS: Column[] = [
  ['outlook', 'text'],
  ['trials won', 'count'],
  ['trials', 'count'],
];

export const oddsCells = (odds: Odds | null, trials: number): Cell[] =>
  odds && trials > 0
    ? [odds.outlook, trialsWon(odds.share, trials), trials]
    : [odds?.outlook ?? null, null, null];
