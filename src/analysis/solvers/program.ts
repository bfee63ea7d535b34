// A level as a mixed-integer program: a binary for each open candidate, and a flow for each edge.
import type { Level } from './level.js';

/** Maximise the sum of the first `binaries` columns. Every column is 0 or more. */
export interface Program {
  binaries: number;
  columnLimits: number[];
  /** Each says that a weighted sum of columns is at most `limit`. */
  rows: Row[];
}

interface Row {
  columns: number[];
  weights: number[];
  limit: number;
}

/** `chosen` are binaries that are 1, at least as many as were wanted. `none` is a proof that there are not so many. */
export type Verdict = { chosen: number[] } | 'none' | 'unknown';

export type Solver = (program: Program, wanted: number, seconds: number) => Verdict;

/** Every need is cut by this part of a level, which is ten times the solver's tolerance. */
const MARGIN = 1e-6;

/** In levels. The solver may take less for nothing at all, so less is pooled, and rounded up to this. */
const LEAST_OFFER = 1e-6;

/** More flows than this would take the solver too much memory, so the smallest ballots stay in the pool. */
const MOST_FLOWS = 40_000;

/**
 * Ballots under `poolUnder` levels make one pool, from which a candidate may draw all that they offer it.
 * That and the margin only add solutions: a level that the program rules out is out, but one that it
 * reaches must be checked.
 */
export function programOf({ needs: exactNeeds, ballots }: Level, poolUnder: number): Program {
  const needs = exactNeeds.map((need) => Math.max(0, need - MARGIN));
  const columnLimits = needs.map(() => 1);
  const demands = needs.map((need, place): Row => ({ columns: [place], weights: [need], limit: 0 }));
  const rows = [...demands];

  const addSupply = (budget: number, offers: (readonly [place: number, offer: number])[]): void => {
    const supply: Row = { columns: [], weights: [], limit: budget };
    for (const [place, offer] of offers) {
      const flow = columnLimits.push(Math.min(offer, needs[place])) - 1;
      addTerm(supply, flow, 1);
      addTerm(demands[place], flow, -1);
      // Whole seats imply this, but it keeps a fraction of a seat from taking a whole ballot.
      if (offer < needs[place]) rows.push({ columns: [flow, place], weights: [1, -offer], limit: 0 });
    }
    rows.push(supply);
  };

  let pool = 0;
  const pooled = new Map<number, number>();
  for (const { budget, targets } of ballots.toSorted((a, b) => b.budget - a.budget)) {
    if (budget >= Math.max(poolUnder, LEAST_OFFER) && columnLimits.length < MOST_FLOWS) {
      addSupply(
        budget,
        targets.map((place) => [place, budget]),
      );
      continue;
    }
    pool += budget;
    for (const place of targets) pooled.set(place, budget + (pooled.get(place) ?? 0));
  }
  const offers = Array.from(pooled, ([place, offer]) => [place, Math.max(offer, LEAST_OFFER)] as const);
  if (pool > 0) addSupply(Math.max(pool, LEAST_OFFER), offers);
  return { binaries: needs.length, columnLimits, rows };
}

function addTerm(row: Row, column: number, weight: number): void {
  row.columns.push(column);
  row.weights.push(weight);
}
