export const NONE = -1;

const PAGE_BYTES = 65536;
const MAX_TARGETS = 256;

/** An array that is only its address: it has no header, no length and no checks. */
@unmanaged
export class Column<T> {
  @inline
  @operator('[]')
  get(at: i32): T {
    return load<T>(changetype<usize>(this) + usize(at) * sizeof<T>());
  }

  @inline
  @operator('[]=')
  set(at: i32, value: T): void {
    store<T>(changetype<usize>(this) + usize(at) * sizeof<T>(), value);
  }
}

// Working space for one voter's list.
export const heights = changetype<Column<i64>>(memory.data(MAX_TARGETS * sizeof<i64>()));
export const line = changetype<Column<i32>>(memory.data(MAX_TARGETS * sizeof<i32>()));

/** WebAssembly has no prefetch. Balancing copies a weight from this far on to here, which brings it into the cache. */
export const EDGES_AHEAD = 64;
export const readAhead = changetype<Column<i64>>(memory.data(sizeof<i64>()));

export let voterCount = 0;
export let candidateCount = 0;

// As in `IndexedElection`.
export let stakes = changetype<Column<i64>>(0);
export let firstEdge = changetype<Column<i32>>(0);
export let edgeCandidate = changetype<Column<i32>>(0);
export let firstApprover = changetype<Column<i32>>(0);
export let approverVoter = changetype<Column<i32>>(0);
export let approverEdge = changetype<Column<i32>>(0);

// As in `Allocation`.
export let endEdge = changetype<Column<i32>>(0);
export let edgeWinner = changetype<Column<i32>>(0);
export let weights = changetype<Column<i64>>(0);
export let supports = changetype<Column<i64>>(0);

/** For each voter, a winner that is known to hold all of its stake, or `NONE`. */
export let soleWinner = changetype<Column<i32>>(0);

/** The voters with two winners or more, whom alone balancing can move. */
export let splitters = changetype<Column<i32>>(0);

/** Each candidate's place in the order that `sortEdges` follows. */
export let rank = changetype<Column<i32>>(0);

// As in `PortableWeights`.
export let sharesHeld = changetype<Column<f64>>(0);
export let unitOverSupport = changetype<Column<f64>>(0);

// As in `Loads`, but by winner where that goes by round.
export let loadUpper = changetype<Column<i64>>(0);
export let loadLower = changetype<Column<i64>>(0);
export let latestWinner = changetype<Column<i32>>(0);
export let winnerBeforeEdge = changetype<Column<i32>>(0);

/** The two halves of `Amounts`, on their way in or out. */
export let high = changetype<Column<f64>>(0);
export let low = changetype<Column<f64>>(0);

let free: usize = 0;

function column<T>(length: i32): Column<T> {
  const start = (free + 63) & ~63;
  free = start + usize(length) * sizeof<T>();
  return changetype<Column<T>>(start);
}

/** Forgets the last election and makes room for another. Says whether there was memory for it. */
export function reserve(voters: i32, candidates: i32, edges: i32, batch: i32): bool {
  voterCount = voters;
  candidateCount = candidates;
  free = __heap_base;
  high = column<f64>(batch);
  low = column<f64>(batch);
  stakes = column<i64>(voters);
  firstEdge = column<i32>(voters + 1);
  edgeCandidate = column<i32>(edges);
  firstApprover = column<i32>(candidates + 1);
  approverVoter = column<i32>(edges);
  approverEdge = column<i32>(edges);
  endEdge = column<i32>(voters);
  edgeWinner = column<i32>(edges);
  weights = column<i64>(edges + EDGES_AHEAD);
  supports = column<i64>(candidates);
  soleWinner = column<i32>(voters);
  splitters = column<i32>(voters);
  rank = column<i32>(candidates);
  sharesHeld = column<f64>(voters);
  unitOverSupport = column<f64>(candidates);
  loadUpper = column<i64>(candidates + 1);
  loadLower = column<i64>(candidates + 1);
  latestWinner = column<i32>(voters);
  winnerBeforeEdge = column<i32>(edges);
  const lacking = i32(free / PAGE_BYTES) + 1 - memory.size();
  return lacking <= 0 || memory.grow(lacking) >= 0;
}

const LOW_BITS: i64 = (1 << 52) - 1;

/** A forgotten voter's stake, which nothing reads, may not fit. The conversion saturates for it. */
export function readAmounts(target: Column<i64>, start: i32, count: i32): void {
  for (let at = 0; at < count; at++) target[start + at] = i64(high[at]) + i64(low[at]);
}

export function writeAmounts(source: Column<i64>, start: i32, count: i32): void {
  for (let at = 0; at < count; at++) {
    high[at] = f64(source[start + at] & ~LOW_BITS);
    low[at] = f64(source[start + at] & LOW_BITS);
  }
}

/** Works out the supports of a new allocation. Says whether they are under `bound`, a power of two that no weight reaches. */
export function adoptAllocation(bound: i64): bool {
  let bitsUsed: i64 = 0;
  for (let candidate = 0; candidate < candidateCount; candidate++) supports[candidate] = 0;
  for (let voter = 0; voter < voterCount; voter++) {
    soleWinner[voter] = NONE;
    for (let edge = firstEdge[voter], end = endEdge[voter]; edge < end; edge++) {
      const support = supports[edgeWinner[edge]] + weights[edge];
      supports[edgeWinner[edge]] = support;
      bitsUsed |= support;
    }
  }
  return u64(bitsUsed) < u64(bound);
}
