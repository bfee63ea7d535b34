// How much the trials move: as much as it takes to change as many seats as the chain's own eras did.
import type { StakingRecord } from '../../model/record.js';
import type { Rerun } from '../rerun/rerun.js';
import type { Moves } from './moves.js';

/** Polkadot's, over eras 2185 to 2268: 8.4 of 600 seats an era. */
const USUAL_TURNOVER = 8.4 / 600;

const FIRST_RATE = 0.04;
const LEAST_RATE = 0.001;
/** Where hardly anyone waits, no rate changes enough seats. */
const MOST_RATE = 0.5;

/** Trials for each step of the search. An early step needs to be only roughly right. */
const STEPS = [8, 16, 32, 48];

/** Turnover grows about as the square root of the rate. A step goes a little less far than that says, to damp luck. */
const STEP_POWER = 1.5;
const LONGEST_STEP = 4;

/** The search has trials of its own, so that the odds are not fitted to the very draws that measure them. */
const FIRST_TRIAL = 2 ** 20;

/** The part of the seats that changes hands in an era. The usual figure counts as one era, so that a calm few do not give 0. */
export function turnoverIn(record: StakingRecord | undefined): number {
  const eras = record?.eras ?? [];
  const parts = eras.slice(1).flatMap(({ era, winners }, at) => {
    const before = new Set(eras[at].winners.map(({ id }) => id));
    const stayed = winners.filter(({ id }) => before.has(id)).length;
    // A change in the number of seats is no turnover.
    const seats = Math.min(winners.length, before.size);
    return era === eras[at].era + 1 ? (seats - stayed) / seats : [];
  });
  return parts.reduce((total, part) => total + part, USUAL_TURNOVER) / (parts.length + 1);
}

export function rateFor(turnover: number, rerun: Rerun, moves: Moves): number {
  const seated = new Set(rerun.phragmenWinners({}));
  if (seated.size >= rerun.prepared.election.candidateIds.length) return FIRST_RATE;
  let [rate, trial] = [FIRST_RATE, FIRST_TRIAL];
  for (const count of STEPS) {
    let changed = 0;
    for (let done = 0; done < count; done++)
      changed += rerun
        .phragmenWinners({ voters: moves.of(trial++, rate) })
        .filter((id) => !seated.has(id)).length;
    // Half a seat more on both sides keeps a step finite where no trial changed any.
    const step = ((turnover * seated.size * count + 0.5) / (changed + 0.5)) ** STEP_POWER;
    rate = within(rate * within(step, 1 / LONGEST_STEP, LONGEST_STEP), LEAST_RATE, MOST_RATE);
  }
  return rate;
}

const within = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
