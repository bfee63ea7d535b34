// The waiting candidate that would take a winner's seat for the least stake, from one new nominator naming only it.
import { ascending } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import type { Planner } from '../plans/planner.js';
import { blockedIn, chilledSinceFreeze } from '../state/today.js';
import { RoundSketch, type WinningRound } from './round-sketch.js';
import { entryStake, stakeNeeded } from './stake-needed.js';
import { findThreshold, RUNS_FOR_A_THRESHOLD, toRoundFigure } from './threshold.js';

/** Numbers visited for each winner. Work and not time, so that an answer does not depend on the machine. */
const WORK_FOR_A_WINNER = 10_000_000;

/** A run is charged as this many of the sketch's steps for each edge. */
const WORK_OF_A_RUN = 16;

export interface Rival {
  id: string;
  amount: bigint;
}

export interface RivalFound {
  rival: Rival | null;
  /** Waiting candidates, the cheapest first. */
  tried: number;
}

export type RivalSearch = (winner: number) => RivalFound;

/** The waiting candidates that the chain would let a new nominator name. */
export function possibleRivals({ snapshot, prepared, winners, seated, room }: Planner): number[] {
  if (room === 0) return [];
  const { candidateIds } = prepared.election;
  const closed = new Set([...blockedIn(snapshot), ...chilledSinceFreeze(snapshot)]);
  const winning = new Set([...winners, ...seated]);
  return [...candidateIds.keys()].filter((each) => !winning.has(each) && !closed.has(candidateIds[each]));
}

/**
 * In sequential Phragmén a newcomer changes no round until its candidate wins one. So to unseat a winner, it must
 * pay for a round no later than that winner's own. Each candidate's cheapest such round is tried, then its next
 * cheapest, and so on while the work lasts: more stake can unseat one that less did not, and the reverse.
 */
export function rivalsByRounds(planner: Planner, waiting: readonly number[]): RivalSearch {
  const { voteFactor } = planner.snapshot.limits;
  const crowded = planner.electionWith(planner.bystander(planner.mostBond));
  const sketch = RoundSketch.of(crowded);
  const { winners } = sketch;
  const inPlanck = ({ stake }: WinningRound): bigint => toRoundFigure(BigInt(stake) * voteFactor, 'up');
  const entriesBefore = (round: number, leastStake: number): WinningRound[] =>
    waiting.flatMap((candidate) => sketch.cheapestEntry(candidate, round, leastStake) ?? []);
  const leastStake = leastStakeOf(planner, entriesBefore(winners.length, 1).map(inPlanck).sort(ascending)[0]);
  if (leastStake === null) return () => ({ rival: null, tried: 0 });
  const leastVote = Number(leastStake / voteFactor);

  const confirmed = (entry: WinningRound, winner: number): bigint | null => {
    const takesSeat = (stake: bigint): boolean => {
      sketch.work += WORK_OF_A_RUN * crowded.edgeCandidate.length;
      const newcomers = [{ stake, targets: [crowded.candidateIds[entry.candidate]] }];
      const after = planner.admits(newcomers)[0] ? planner.winnersWith(newcomers) : [];
      return after.includes(entry.candidate) && !after.includes(winner);
    };
    const amount = inPlanck(entry);
    if (amount > planner.mostBond) return null;
    return findThreshold(takesSeat, leastStake, amount, amount)?.passes ?? null;
  };

  return (winner) => {
    const limit = sketch.work + WORK_FOR_A_WINNER;
    const tried = new Set<number>();
    let rival = null as Rival | null;
    const isWorthTrying = (entry: WinningRound): boolean =>
      sketch.work < limit && (rival === null || inPlanck(entry) < rival.amount);

    let entries = entriesBefore(winners.indexOf(winner) + 1 || winners.length, leastVote);
    while (entries.length > 0) {
      for (const entry of entries.sort((a, b) => a.stake - b.stake)) {
        if (!isWorthTrying(entry)) break;
        tried.add(entry.candidate);
        const amount = sketch.displaces(entry, winner) ? confirmed(entry, winner) : null;
        if (amount !== null) rival = { id: planner.spell([entry.candidate])[0], amount };
      }
      entries = entries
        .filter(isWorthTrying)
        .flatMap(({ candidate, round }) => sketch.cheapestEntry(candidate, round, leastVote) ?? []);
    }
    return { rival, tried: tried.size };
  };
}

/** The voter list's cut is costly to find, and matters only if the cheapest of all would miss it. */
function leastStakeOf(planner: Planner, cheapest: bigint | undefined): bigint | null {
  if (cheapest === undefined) return null;
  const isAdmitted = planner.admits(planner.bystander(cheapest))[0];
  return isAdmitted ? planner.leastBond : entryStake(planner);
}

/** PhragMMS has no such rounds. The nearest candidates are each given the least stake that elects them. */
export function rivalsByPlans(planner: Planner, waiting: readonly number[], runs: number): RivalSearch {
  const { election } = planner.prepared;
  const lacking = shortfalls(election, seqPhragmen(election), waiting);
  const plans = waiting
    .toSorted((a, b) => ascending(lacking.get(a) ?? 0n, lacking.get(b) ?? 0n))
    .slice(0, Math.floor(runs / RUNS_FOR_A_THRESHOLD))
    .map((candidate) => stakeNeeded(planner, candidate));
  const cheapestFirst = plans
    .flatMap(({ validator, amount, displaces }) => (amount ? { id: validator, amount, displaces } : []))
    .sort((a, b) => ascending(a.amount, b.amount));
  return (winner) => {
    const [id] = planner.spell([winner]);
    const plan = cheapestFirst.find(({ displaces }) => displaces.includes(id));
    return { rival: plan ? { id: plan.id, amount: plan.amount } : null, tried: plans.length };
  };
}
