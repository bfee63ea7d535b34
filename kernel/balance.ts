import { edgeWinner, endEdge, firstEdge, heights, NONE } from './memory';
import { soleWinner, stakes, supports, voterCount, weights } from './memory';
import { normalize } from './normalize';

/** As in weights/balance.ts. Says whether the last pass found a gap. */
export function balance(iterations: i32): bool {
  for (let pass = 0; pass < iterations; pass++) {
    if (!balanceOnce()) return false;
  }
  return true;
}

function balanceOnce(): bool {
  let hadGap = false;
  for (let voter = 0; voter < voterCount; voter++) {
    const start = firstEdge[voter];
    const end = endEdge[voter];
    if (end - start < 2) continue;
    // Most voters soon have all of their stake on their weakest winner, and pouring would only put it back.
    const sole = soleWinner[voter];
    if (sole != NONE && supports[sole] == leastSupport(start, end)) continue;
    hadGap = hadGap || hasGap(start, end);
    pour(voter, start, end - start);
  }
  return hadGap;
}

function leastSupport(start: i32, end: i32): i64 {
  const supportOf = supports;
  const winnerOf = edgeWinner;
  let least = i64.MAX_VALUE;
  for (let edge = start; edge < end; edge++) least = min(least, supportOf[winnerOf[edge]]);
  return least;
}

function hasGap(start: i32, end: i32): bool {
  const least = leastSupport(start, end);
  for (let edge = start; edge < end; edge++) {
    if (weights[edge] > 0 && supports[edgeWinner[edge]] > least) return true;
  }
  return false;
}

function pour(voter: i32, start: i32, count: i32): void {
  const supportOf = supports;
  const winnerOf = edgeWinner;
  const weightOf = weights;
  const stake = stakes[voter];
  let least = i64.MAX_VALUE;
  let second = i64.MAX_VALUE;
  let lowest = 0;
  for (let at = 0; at < count; at++) {
    const winner = winnerOf[start + at];
    const height = supportOf[winner] - weightOf[start + at];
    supportOf[winner] = height;
    weightOf[start + at] = 0;
    heights[at] = height;
    second = min(second, max(least, height));
    lowest = select(at, lowest, height < least);
    least = min(least, height);
  }

  if (second - least >= stake) {
    const winner = winnerOf[start + lowest];
    weightOf[start + lowest] = stake;
    supportOf[winner] = least + stake;
    soleWinner[voter] = winner;
    return;
  }

  const level = levelFor(stake, count, least + ((second - least + stake) >> 1));
  for (let at = 0; at < count; at++) weightOf[start + at] = max(level - heights[at], 0);
  normalize(weightOf, start, start + count, stake);
  for (let at = 0; at < count; at++) supportOf[winnerOf[start + at]] = heights[at] + weightOf[start + at];
  soleWinner[voter] = NONE;
}

/** The highest level to which the stake can raise `heights`. Newton's method from above never passes it. */
function levelFor(stake: i64, count: i32, atMost: i64): i64 {
  let level = atMost;
  while (true) {
    let volume: i64 = 0;
    let submerged: i64 = 0;
    for (let at = 0; at < count; at++) {
      const depth = level - heights[at];
      volume += max(depth, 0);
      submerged += i64(depth > 0);
    }
    if (volume <= stake) return level;
    level -= (volume - stake + submerged - 1) / submerged;
  }
}
