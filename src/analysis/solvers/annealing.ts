// Simulated annealing over swaps of a winner for a loser. It finds good winners far sooner than the levels do,
// and proves nothing.
import type { IndexedElection } from '../../election/numeric/indexed.js';
import type { Incumbent } from './incumbent.js';
import { ballotsAmong } from './level.js';
import { DUST, SeatFlow } from './seat-flow.js';
import { isClosed } from './types.js';

/** Most swaps leave the least support as it is. What the winners lack of a level this far above it tells them apart. */
const AIM = 1.01;

/** In seats' worth of stake. A swap that loses this much is taken about one time in three. */
const HEAT = 0.01;

/** The part of the swaps that take out one of the very weakest, and the part that bring in a neighbour. */
const OF_THE_WEAKEST = 0.3;
const OF_NEIGHBOURS = 0.3;

/** For each candidate. The first round has one, so that a search that is cut short has something to show. */
const MOST_SWAPS = 3;
const MOST_IDLE_ROUNDS = 3;

/** A round ends at this many times the support that it began with, which keeps amounts far above `DUST`. */
const MOST_GAIN = 2;

/** Ballots beyond these are pooled, until that overstates a least support by more than `POOL_ERROR`. */
const FIRST_EDGES = 8_000;
const POOL_ERROR = 0.0003;

/** Each round starts from the best so far, and what it finds is judged exactly. */
export function anneal(incumbent: Incumbent, isTimeUp: () => boolean): void {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
  let [edges, swapsEach] = [FIRST_EDGES, 0];
  for (let idle = 0; idle < MOST_IDLE_ROUNDS && incumbent.reached > 0n && !isTimeUp();) {
    const { election, winners, reached } = incumbent;
    swapsEach = Math.min(swapsEach + 1, MOST_SWAPS);
    const found = new Round(election, winners, reached, edges, random).run(swapsEach, isTimeUp);
    const exact = found.winners === winners ? reached : incumbent.try(found.winners);
    if (found.least > (Number(exact) / Number(reached)) * (1 + POOL_ERROR)) edges *= 2;
    idle = isClosed(reached, exact) ? idle + 1 : 0;
  }
}

/** How the seated winners stand. Amounts are in units of the least support that the round began with. */
interface Standing {
  least: number;
  /** Those that hold `least` down. */
  weakest: Int32Array;
  /** What the winners lack of the aim in all, and those that compete for too little to reach it. */
  lacking: number;
  short: Int32Array;
}

class Round {
  /** The flow knows a candidate by its place here. */
  private readonly open: number[];
  private readonly flow: SeatFlow;
  /** The flow's state at the aim, before a swap and after it. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(
    election: IndexedElection,
    private readonly winners: readonly number[],
    reached: bigint,
    edges: number,
    private readonly random: () => number,
  ) {
    const losers = [...election.candidateIds.keys()].filter(
      (each) => election.approvals.get(each) > reached && !winners.includes(each),
    );
    this.open = [...winners, ...losers];
    const { needs, ballots } = ballotsAmong(election, this.open, reached);
    const own = needs.map((need) => 1 - need);
    this.flow = new SeatFlow(own, ballots, edges);
    for (const place of winners.keys()) this.flow.seat(place);
    this.before = this.flow.state.slice();
    this.after = this.flow.state.slice();
  }

  run(swapsEach: number, isTimeUp: () => boolean): { winners: readonly number[]; least: number } {
    const { flow, open, winners } = this;
    let now = this.aimAbove(1);
    let best = { winners, least: now.least };
    let swaps = open.length > winners.length ? swapsEach * open.length : 0;
    while (swaps-- > 0 && best.least < MOST_GAIN && !isTimeUp()) {
      now = this.afterSwap(now);
      if (now.least <= best.least + DUST) continue;
      now = this.aimAbove(now.least);
      best = { winners: open.filter((_, place) => flow.seated[place]), least: now.least };
    }
    return best;
  }

  private aimAbove(least: number): Standing {
    this.flow.setLevel(least * AIM);
    const standing = this.measure(-Infinity);
    this.before.set(this.flow.state);
    return standing.lacking > 0 || standing.least >= MOST_GAIN ? standing : this.aimAbove(standing.least);
  }

  /** Tries one swap, and keeps or undoes it. */
  private afterSwap(now: Standing): Standing {
    const { flow, random } = this;
    const leavers = random() < OF_THE_WEAKEST ? now.weakest : now.short;
    const leaving = leavers[Math.floor(random() * leavers.length)];
    const entering = this.loserFor(leaving);
    flow.unseat(leaving);
    flow.seat(entering);
    const floor = this.worthOf(now.least, now.lacking) + HEAT * Math.log(random());
    const next = this.measure(floor);
    if (this.worthOf(next.least, next.lacking) < floor) {
      flow.state.set(this.before);
      return now;
    }
    this.before.set(flow.state);
    return next;
  }

  private loserFor(leaving: number): number {
    const { flow, random, open } = this;
    const neighbours = random() < OF_NEIGHBOURS ? flow.losersBeside(leaving, random()) : [];
    const losers =
      neighbours.length > 0 ? neighbours : [...open.keys()].filter((place) => !flow.seated[place]);
    return losers[Math.floor(random() * losers.length)];
  }

  private worthOf(least: number, lacking: number): number {
    return this.winners.length * least - lacking;
  }

  /** It lowers the level to what the short winners can share, until none is short. Under `floor` it gives up. */
  private measure(floor: number): Standing {
    const { flow } = this;
    const { lacking, short } = flow.fill();
    this.after.set(flow.state);
    let [least, weakest] = [flow.level, short];
    for (let rest = { lacking, short }; rest.lacking > 0; rest = flow.fill()) {
      weakest = rest.short;
      least = flow.level - rest.lacking / weakest.length;
      if (this.worthOf(least, lacking) < floor) break;
      flow.setLevel(least - DUST);
    }
    flow.state.set(this.after);
    return { least, weakest, lacking, short };
  }
}
