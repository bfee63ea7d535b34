// The spread that makes the most seats safe. It works like an auction: the stake goes to the cheapest validators,
// the price of each that is still not safe goes up, and so the dearest drop out.
import { ascending, greatest, sum } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import { contendersWith, oddsFrom, SAFE_SHARE, type Odds } from '../odds/odds.js';
import { phragmmsShortfalls } from '../odds/phragmms-shortfalls.js';
import type { Trials } from '../odds/trials.js';
import type { Edit } from '../rerun/edit.js';
import type { Contender } from '../solvers/contenders.js';

/** In edges over all rounds: 12 rounds at Polkadot's size. */
const EDGES_TO_SPEND = 2_500_000;
const [LEAST_ROUNDS, MOST_ROUNDS] = [12, 30];

/** In edges over a round's trials: about 50 trials at Polkadot's size. */
const EDGES_FOR_A_ROUND = 2_000_000;
const LEAST_TRIALS = 50;

/** A round that runs only some of the trials asks more of them, so that its seats are still safe in all. */
const SHARE_IN_A_SAMPLE = 0.98;

/** In edges over all runs. At Polkadot's size the solvers judge only three rounds. */
const EDGES_FOR_SOLVERS = 300_000;
const LEAST_SOLVER_ROUNDS = 3;

/** The best rounds get all the trials. */
const FINALISTS = 2;

/** By candidate's index, in votes. */
export type Stakes = ReadonlyMap<number, bigint>;

/** What differs between new accounts and a holder's own. */
export interface SafeGoal<Plan> {
  wanted: ReadonlySet<number>;
  /** Those of them who can be given stake. */
  nameable: readonly number[];
  /** The stake to divide, the least that one validator can be given, and the most validators that can be given any. */
  votes: bigint;
  leastVotes: bigint;
  places: number;
  /** The election with none of that stake. */
  without: Edit;
  unchanged: Plan;
  tightest: Plan;
  planFor: (stakes: Stakes) => Plan;
  editOf: (plan: Plan) => Edit;
  /** The same with the margin taken off, if one was asked for. */
  leanEditOf: ((plan: Plan) => Edit) | null;
}

export interface RatedPlan<Plan> {
  plan: Plan;
  contenders: Contender[];
  /** Of every listed candidate. */
  odds: Map<number, Odds>;
  /** The listed validators who win today's election with it, who also do with the margin off, and who are safe. */
  elected: number[];
  robust: number[];
  safe: number[];
}

export type SafeChoice<Plan> = Record<'unchanged' | 'tightest' | 'safest', RatedPlan<Plan>>;

/** All three have had every trial and solver. `safest` unseats no listed winner, and may be one of the other two. */
export function chooseSafePlan<Plan>(trials: Trials, goal: SafeGoal<Plan>): SafeChoice<Plan> {
  const inFull = (plan: Plan, contenders = contendersWith(trials, goal.editOf(plan))): RatedPlan<Plan> =>
    withSolvers(trials, inTrials(trials, goal, plan, trials.count), contenders);
  const unchanged = inFull(goal.unchanged);
  const tightest = goal.tightest === goal.unchanged ? unchanged : inFull(goal.tightest);
  const finalists =
    tightest.safe.length === goal.wanted.size
      ? []
      : auction(trials, goal, unchanged)
          .sort(bestFirst)
          .slice(0, FINALISTS)
          .map((round) =>
            trialsInARound(trials) < trials.count ? inFull(round.plan, round.contenders) : round,
          );
  // Of equals, the first stays: it asks the least of the holder.
  const [safest] = [unchanged, tightest, ...finalists].sort(bestFirst);
  return { unchanged, tightest, safest };
}

const bestFirst = <Plan>(a: RatedPlan<Plan>, b: RatedPlan<Plan>): number =>
  b.safe.length - a.safe.length || b.robust.length - a.robust.length || b.elected.length - a.elected.length;

const edgesIn = ({ planner }: Trials): number => 1 + planner.prepared.election.edgeCandidate.length;

const trialsInARound = (trials: Trials): number =>
  Math.min(trials.count, Math.max(LEAST_TRIALS, Math.floor(EDGES_FOR_A_ROUND / edgesIn(trials))));

type TriedPlan<Plan> = Pick<RatedPlan<Plan>, 'plan' | 'elected' | 'robust'> & { shares: Map<number, number> };

function inTrials<Plan>(
  trials: Trials,
  { wanted, editOf, leanEditOf }: SafeGoal<Plan>,
  plan: Plan,
  count: number,
): TriedPlan<Plan> {
  const { planner } = trials;
  const listed = [...wanted];
  const ids = listed.map((candidate) => planner.prepared.election.candidateIds[candidate]);
  const winning = (among: number[], edit: Edit): number[] => {
    const winners = new Set(planner.indicesOf(planner.rerun.winners(edit)));
    return among.filter((candidate) => winners.has(candidate));
  };
  const edit = editOf(plan);
  const shares = trials.sharesOf(ids, edit, count);
  const elected = winning(listed, edit);
  return {
    plan,
    shares: new Map(listed.map((candidate, at) => [candidate, shares.get(ids[at]) ?? 0])),
    elected,
    robust: leanEditOf ? winning(elected, leanEditOf(plan)) : elected,
  };
}

function withSolvers<Plan>(
  { planner }: Trials,
  { shares, ...tried }: TriedPlan<Plan>,
  contenders: Contender[],
): RatedPlan<Plan> {
  const { candidateIds } = planner.prepared.election;
  const odds = new Map(
    Array.from(shares, ([candidate, share]) => [
      candidate,
      oddsFrom(candidateIds[candidate], share, contenders),
    ]),
  );
  const safe = tried.elected.filter((candidate) => odds.get(candidate)?.outlook === 'safe');
  return { ...tried, contenders, odds, safe };
}

interface Bid {
  candidate: number;
  /** What it lacks to win today's election, if it alone is helped. */
  shortfall: bigint;
  /** What a winner of today gets in any case, so that the plan does not unseat it. */
  toKeep: bigint;
  /** What it is next to be given, and the most with which it was not safe. */
  price: bigint;
  failedAt: bigint;
}

/** The plans of the rounds that the solvers judged, the cheapest first. None unseats a listed winner. */
function auction<Plan>(trials: Trials, goal: SafeGoal<Plan>, unchanged: RatedPlan<Plan>): RatedPlan<Plan>[] {
  const { rerun, era } = trials.planner;
  const seated = unchanged.elected;
  const count = trialsInARound(trials);
  const enough = count < trials.count ? SHARE_IN_A_SAMPLE : SAFE_SHARE;
  const total = Math.min(MOST_ROUNDS, Math.max(LEAST_ROUNDS, Math.floor(EDGES_TO_SPEND / edgesIn(trials))));
  let solverRounds = Math.max(LEAST_SOLVER_ROUNDS, Math.floor(EDGES_FOR_SOLVERS / edgesIn(trials)));
  // The steps are as fine as the rounds allow: in two thirds of them, a price can pass the weakest winner's support.
  const raised = (amount: bigint, { shortfall }: Bid): bigint => {
    const cushion = greatest(0n, amount - shortfall);
    const step = (era.ours.score.minimalStake + 8n * cushion) / BigInt(2 * total);
    return greatest(goal.leastVotes, amount + step + 1n);
  };

  const bare = rerun.election(goal.without);
  const lacking = shortfalls(bare, seqPhragmen(bare), goal.nameable);
  const guesses = phragmmsShortfalls(trials.planner, unchanged.contenders);
  const bids = goal.nameable.map((candidate): Bid => {
    const shortfall = lacking.get(candidate) ?? 0n;
    const allowed = (votes: bigint): bigint => votes && greatest(goal.leastVotes, votes);
    const toKeep = seated.includes(candidate) ? allowed(shortfall) : 0n;
    const price = allowed(greatest(shortfall, guesses.get(candidate) ?? 0n));
    return { candidate, shortfall, toKeep, price, failedAt: -1n };
  });
  const rounds: [cost: bigint, RatedPlan<Plan>][] = [];
  for (let done = 0; done < total && solverRounds > 0; done++) {
    era.options.onProgress?.({ task: 'Seeking a safe plan', done, total });
    const { stakes, hopefuls } = divided(bids, goal);
    const cost = sum([...stakes.values()]);
    if (cost > goal.votes) break;
    const tried = inTrials(trials, goal, goal.planFor(stakes), count);
    const unseated = seated.filter((candidate) => !tried.elected.includes(candidate));
    const fails = ({ candidate }: Bid): boolean =>
      (tried.shares.get(candidate) ?? 0) < enough || !tried.robust.includes(candidate);
    let failed = hopefuls.filter(fails);
    // The solvers' few rounds are kept for the end, unless there is nothing else to go by.
    if (unseated.length === 0 && (failed.length === 0 || total - done <= solverRounds)) {
      solverRounds--;
      const round = withSolvers(trials, tried, contendersWith(trials, goal.editOf(tried.plan)));
      rounds.push([cost, round]);
      failed = hopefuls.filter((bid) => fails(bid) || !round.safe.includes(bid.candidate));
    }
    const rescued = bids.filter(({ candidate }) => unseated.includes(candidate));
    if (failed.length + rescued.length === 0) break;
    for (const bid of rescued) bid.toKeep = raised(bid.toKeep, bid);
    for (const bid of failed) {
      bid.failedAt = stakes.get(bid.candidate) ?? 0n;
      bid.price = raised(bid.failedAt, bid);
    }
  }
  return rounds.sort(([a], [b]) => ascending(a, b)).map(([, round]) => round);
}

/** The cheapest first. What is left over goes to one that has not yet failed with that much. */
function divided<Plan>(
  bids: readonly Bid[],
  { votes, leastVotes, places }: SafeGoal<Plan>,
): { stakes: Stakes; hopefuls: Bid[] } {
  const stakes = new Map(bids.flatMap(({ candidate, toKeep }) => (toKeep > 0n ? [[candidate, toKeep]] : [])));
  const hopefuls: Bid[] = [];
  let spare = votes - sum([...stakes.values()]);
  for (const bid of bids.toSorted((a, b) => ascending(a.price - a.toKeep, b.price - b.toKeep))) {
    const { candidate, shortfall, toKeep, price, failedAt } = bid;
    const stake = toKeep + greatest(0n, price - toKeep < spare ? price - toKeep : spare);
    const hasPlace = stakes.has(candidate) || stakes.size < places;
    if (stake <= failedAt || stake < shortfall || (stake > 0n && (stake < leastVotes || !hasPlace))) continue;
    hopefuls.push(bid);
    if (stake > 0n) stakes.set(candidate, stake);
    spare -= stake - toKeep;
  }
  return { stakes, hopefuls };
}
