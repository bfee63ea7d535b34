// The stake of one new nominator that makes a validator's seat safe.
import { greatest } from '../../election/numeric/amounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId } from '../../model/snapshot.js';
import { contendersWith, SAFE_SHARE } from '../odds/odds.js';
import type { Trials } from '../odds/trials.js';
import type { Newcomer } from '../plans/planner.js';
import type { Rejection } from '../run/rejection.js';
import { entryStake } from '../seats/stake-needed.js';
import { toRoundFigure } from '../seats/threshold.js';

/** The work allowed for narrowing what the solvers need, in edges over all runs: not one at Polkadot's size. */
const EDGES_TO_SPEND = 150_000;

/** More stake can lose a trial that less won, so an amount may fail its last check. The search then goes on above it. */
const MOST_ATTEMPTS = 6;

export interface SafeStake {
  /** 0 if the seat is safe already. */
  amount: bigint;
  /** Of the trials, with that amount. */
  share: number;
  displaces: string[];
  /** Why the chain would not take the election with this stake. */
  rejection: Rejection | null;
  scenario: Scenario;
}

type Test = (amount: bigint) => boolean;

/**
 * At least `from`, which is the least that elects it today. `forPhragmms` is a guess in votes at what that solver
 * asks. `null` if no amount was found.
 */
export function safeStake(trials: Trials, id: AccountId, from: bigint, forPhragmms = 0n): SafeStake | null {
  const { planner } = trials;
  const { mostBond, snapshot, era } = planner;
  const entry = entryStake(planner);
  if (entry === null) return null;
  const newcomer = (stake: bigint): Newcomer[] => [{ stake, targets: [id] }];
  const solversAgree: Test = (stake) => {
    era.options.onProgress?.({ task: 'Asking the solvers', done: 0 });
    return contendersWith(trials, planner.editOf(newcomer(stake))).every(({ winners }) => winners.has(id));
  };
  const guess = forPhragmms * snapshot.limits.voteFactor;
  const leap = greatest(guess, (era.ours.score.minimalStake * snapshot.limits.voteFactor) / 8n);
  const spareRuns = Math.floor(EDGES_TO_SPEND / (1 + planner.prepared.election.edgeCandidate.length));
  const forSolvers = (stake: bigint): bigint | null =>
    roughlyLeast(solversAgree, spareRuns > 0 ? stake : greatest(stake, guess), mostBond, leap, 1 + spareRuns);

  let least = greatest(from, entry);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const holds = holdsInTrials(trials, (trial, stake) =>
      trials.winnersIn(trial, planner.editOf(newcomer(stake)), [id]).includes(id),
    );
    const forTrials = roughlyLeast(holds, least, mostBond);
    const amount = forTrials && forSolvers(forTrials);
    if (!amount) return null;

    const share = trials.sharesOf([id], planner.editOf(newcomer(amount))).get(id) ?? 0;
    const { result, rejection } = planner.confirm(newcomer(amount));
    if (share >= SAFE_SHARE && result.winners.some((winner) => winner.id === id))
      return {
        amount,
        share,
        displaces: planner.displacedBy(planner.winnersIn(result)),
        rejection,
        scenario: planner.scenarioOf(safePlanName(trials, id), newcomer(amount)),
      };
    least = amount + 1n + (amount << BigInt(attempt)) / 50n;
  }
  return null;
}

export const alreadySafe = (trials: Trials, id: AccountId, share: number): SafeStake => ({
  amount: 0n,
  share,
  displaces: [],
  rejection: trials.planner.rejectionWith([]),
  scenario: trials.planner.scenarioOf(safePlanName(trials, id), []),
});

const safePlanName = ({ planner }: Trials, id: AccountId): string =>
  `the safe stake plan for ${planner.spell(planner.indicesOf([id]))[0]}`;

/** Takes it that more stake never loses a trial, so a trial is run only for amounts that its earlier runs leave open. */
function holdsInTrials({ count, planner }: Trials, wins: (trial: number, stake: bigint) => boolean): Test {
  const known = Array.from({ length: count }, () => ({ losesAt: 0n, winsAt: planner.mostBond + 1n }));
  return (stake) => {
    let lost = known.filter(({ losesAt }) => stake <= losesAt).length;
    const holds = (): boolean => (count - lost) / count >= SAFE_SHARE;
    for (let trial = 0; trial < count && holds(); trial++) {
      const its = known[trial];
      if (stake <= its.losesAt || stake >= its.winsAt) continue;
      planner.era.options.onProgress?.({ task: 'Seeking a safe stake', done: trial, total: count });
      if (wins(trial, stake)) its.winsAt = stake;
      else [its.losesAt, lost] = [stake, lost + 1];
    }
    return holds();
  };
}

/**
 * A round figure that passed the test, within about 1% of one that failed if `narrowings` allow. It climbs from
 * `least` by way of `leap`, since trials that fail an amount do so early, and those that pass it must all be run.
 */
function roughlyLeast(
  test: Test,
  least: bigint,
  most: bigint,
  leap = 0n,
  narrowings = Infinity,
): bigint | null {
  const rounded = (amount: bigint): bigint => {
    const figure = toRoundFigure(amount, 'up', 3);
    return figure < most ? figure : most;
  };
  let passes = rounded(least);
  let fails = passes;
  while (!test(passes)) {
    if (passes === most) return null;
    [fails, passes] = [passes, rounded(greatest(2n * passes, leap))];
  }
  for (let done = 0; done < narrowings && 100n * (passes - fails) > passes; done++) {
    const middle = rounded(BigInt(Math.round(Math.sqrt(Number(fails) * Number(passes)))));
    if (middle <= fails || middle >= passes) break;
    if (test(middle)) passes = middle;
    else fails = middle;
  }
  return passes;
}
