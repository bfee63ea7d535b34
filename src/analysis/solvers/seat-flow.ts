// A maximum flow in doubles that is mended, and not found anew, when a seat or the level changes. It only guides a search.
import { NONE } from '../../election/numeric/indexed.js';
import type { Ballot } from './level.js';

/** In levels. Less counts as nothing. */
export const DUST = 1e-9;

/** The ballot that stands for all the smallest. A candidate may draw all that they offer it, which errs upwards. */
const POOL = 0;

/** Candidates are places in `own`, which is the stake that approves each alone. Amounts are in one unit, near a seat's support. */
export class SeatFlow {
  /** All that changes, so that one copy saves it. The next five are parts of it. */
  readonly state: Float64Array;
  readonly seated: Float64Array;
  /** What each winner lacks of the level. */
  private readonly lack: Float64Array;
  private readonly unspent: Float64Array;
  private readonly flow: Float64Array;
  private readonly current: Float64Array;
  /** The needy winners, and then those that could pass stake on to them. */
  private readonly short: Int32Array;
  private shortCount = 0;

  /** Ballot `b` has the edges from `firstEdge[b]` up to `firstEdge[b + 1]`. */
  private readonly firstEdge: Int32Array;
  private readonly edgeBallot: Int32Array;
  private readonly edgeTarget: Int32Array;
  private readonly edgeLimit: Float64Array;
  /** By candidate: the pool, and then the largest ballot first. */
  private readonly edgesInto: Int32Array[];
  private readonly pooled: Ballot[][];
  private readonly depth: Int32Array;
  private readonly ballotDepth: Int32Array;

  constructor(
    private readonly own: readonly number[],
    ballots: readonly Ballot[],
    mostEdges: number,
  ) {
    const kept: Ballot[] = [{ budget: 0, targets: [...own.keys()] }];
    const offers = own.map(() => 0);
    this.pooled = own.map(() => []);
    let edges = 0;
    for (const ballot of ballots.toSorted((a, b) => b.budget - a.budget)) {
      edges += ballot.targets.length;
      if (edges <= mostEdges) kept.push(ballot);
      else
        for (const target of ballot.targets) {
          offers[target] += ballot.budget;
          this.pooled[target].push(ballot);
        }
    }
    this.edgeTarget = Int32Array.from(kept.flatMap(({ targets }) => targets));
    this.edgeBallot = Int32Array.from(kept.flatMap(({ targets }, ballot) => targets.map(() => ballot)));
    this.edgeLimit = new Float64Array(this.edgeTarget.length).fill(Infinity);
    this.edgeLimit.set(offers);
    this.firstEdge = new Int32Array(kept.length + 1);
    kept.forEach(({ targets }, at) => (this.firstEdge[at + 1] = this.firstEdge[at] + targets.length));
    const into = own.map((): number[] => []);
    this.edgeTarget.forEach((target, edge) => into[target].push(edge));
    this.edgesInto = into.map((list) => Int32Array.from(list));

    this.state = new Float64Array(2 * own.length + kept.length + this.edgeTarget.length + 1);
    let taken = 0;
    const part = (length: number): Float64Array => this.state.subarray(taken, (taken += length));
    this.seated = part(own.length);
    this.lack = part(own.length);
    this.unspent = part(kept.length);
    this.flow = part(this.edgeTarget.length);
    this.current = part(1);
    this.unspent.set(kept.map(({ budget }) => budget));
    this.short = new Int32Array(own.length);
    this.depth = new Int32Array(own.length);
    this.ballotDepth = new Int32Array(kept.length);
  }

  get level(): number {
    return this.current[0];
  }

  setLevel(level: number): void {
    const { own, lack, seated } = this;
    for (let winner = 0; winner < own.length; winner++) {
      if (!seated[winner]) continue;
      lack[winner] += Math.max(level, own[winner]) - Math.max(this.level, own[winner]);
      if (lack[winner] >= 0) continue;
      this.giveBack(winner, -lack[winner]);
      lack[winner] = 0;
    }
    this.current[0] = level;
  }

  seat(candidate: number): void {
    this.unspent[POOL] += this.pooledOnlyFor(candidate);
    this.seated[candidate] = 1;
    this.lack[candidate] = Math.max(0, this.level - this.own[candidate]);
  }

  unseat(winner: number): void {
    const { unspent, flow, lack } = this;
    this.giveBack(winner, Infinity);
    this.seated[winner] = lack[winner] = 0;
    unspent[POOL] -= this.pooledOnlyFor(winner);
    // The pool's edges are numbered as the candidates are.
    for (let other = 0; unspent[POOL] < 0 && other < lack.length; other++) {
      const amount = Math.min(flow[other], -unspent[POOL]);
      flow[other] -= amount;
      lack[other] += amount;
      unspent[POOL] += amount;
    }
  }

  /** Brings the winners as near to the level as they can come, by Dinic's method. `short` compete for too little stake. */
  fill(): { lacking: number; short: Int32Array } {
    const { lack, short } = this;
    for (;;) {
      let [needy, lacking] = [0, 0];
      for (let winner = 0; winner < lack.length; winner++) {
        if (lack[winner] <= DUST) continue;
        short[needy++] = winner;
        lacking += lack[winner];
      }
      if (!this.reachesUnspent(needy)) return { lacking, short: short.slice(0, this.shortCount) };
      for (let at = 0; at < needy; at++) lack[short[at]] -= this.draw(short[at], lack[short[at]]);
    }
  }

  /** The losers on one of the winner's ballots, which `fraction` picks by what each gives it. */
  losersBeside(winner: number, fraction: number): number[] {
    const { firstEdge, flow } = this;
    let rest = fraction * (this.level - this.own[winner] - this.lack[winner]);
    const edge = this.edgesInto[winner].find((each) => (rest -= flow[each]) < 0);
    if (edge === undefined) return [];
    const ballot = this.edgeBallot[edge];
    return [...this.edgeTarget.subarray(firstEdge[ballot], firstEdge[ballot + 1])].filter(
      (each) => !this.seated[each],
    );
  }

  /** The pooled stake that approves this loser, and no winner. */
  private pooledOnlyFor(candidate: number): number {
    let total = 0;
    for (const { budget, targets } of this.pooled[candidate])
      if (!targets.some((target) => this.seated[target])) total += budget;
    return total;
  }

  private giveBack(winner: number, amount: number): void {
    const { flow, unspent, edgeBallot } = this;
    const edges = this.edgesInto[winner];
    for (let at = 0, rest = amount; at < edges.length && rest > 0; at++) {
      const part = Math.min(rest, flow[edges[at]]);
      flow[edges[at]] -= part;
      unspent[edgeBallot[edges[at]]] += part;
      rest -= part;
    }
  }

  /** Numbers winners and ballots by their steps from the first `needy` of `short`, and lists those winners there. */
  private reachesUnspent(needy: number): boolean {
    const { short, depth, ballotDepth, flow, unspent, firstEdge, edgeBallot, edgeTarget, edgeLimit } = this;
    depth.fill(NONE);
    ballotDepth.fill(NONE);
    for (let at = 0; at < needy; at++) depth[short[at]] = 0;
    let [count, isReached] = [needy, false];
    for (let at = 0; at < count; at++) {
      const steps = depth[short[at]];
      const edges = this.edgesInto[short[at]];
      for (let each = 0; each < edges.length; each++) {
        const ballot = edgeBallot[edges[each]];
        if (ballotDepth[ballot] !== NONE || edgeLimit[edges[each]] - flow[edges[each]] <= DUST) continue;
        ballotDepth[ballot] = steps;
        if (unspent[ballot] > DUST) isReached = true;
        for (let edge = firstEdge[ballot], end = firstEdge[ballot + 1]; edge < end; edge++) {
          if (flow[edge] <= DUST || depth[edgeTarget[edge]] !== NONE) continue;
          depth[edgeTarget[edge]] = steps + 1;
          short[count++] = edgeTarget[edge];
        }
      }
    }
    this.shortCount = count;
    return isReached;
  }

  /** Brings up to that much more to the winner, along ever deeper ones, and says how much. */
  private draw(winner: number, wanted: number): number {
    const { depth, ballotDepth, flow, unspent, firstEdge, edgeBallot, edgeTarget, edgeLimit } = this;
    const [edges, steps] = [this.edgesInto[winner], depth[winner]];
    let rest = wanted;
    for (let each = 0; each < edges.length; each++) {
      const into = edges[each];
      const ballot = edgeBallot[into];
      if (ballotDepth[ballot] !== steps) continue;
      const room = Math.min(rest, edgeLimit[into] - flow[into]);
      let got = Math.min(room, unspent[ballot]);
      unspent[ballot] -= got;
      for (let edge = firstEdge[ballot], end = firstEdge[ballot + 1]; edge < end && got < room; edge++) {
        if (flow[edge] <= DUST || depth[edgeTarget[edge]] !== steps + 1) continue;
        const freed = this.draw(edgeTarget[edge], Math.min(room - got, flow[edge]));
        flow[edge] -= freed;
        got += freed;
      }
      flow[into] += got;
      rest -= got;
      if (rest <= DUST / 2) return wanted - rest;
      if (got < room - DUST) ballotDepth[ballot] = NONE;
    }
    depth[winner] = NONE;
    return wanted - rest;
  }
}
