import { EDGES_AHEAD, edgeWinner, endEdge, firstEdge, heights, line, NONE, readAhead } from './memory';
import { soleWinner, splitters, stakes, supports, voterCount, weights } from './memory';
import { normalize } from './normalize';

/** As in weights/balance.ts. Says whether the last pass found a gap. */
export function balance(iterations: i32): bool {
  let count = 0;
  for (let voter = 0; voter < voterCount; voter++) {
    splitters[count] = voter;
    count += i32(endEdge[voter] - firstEdge[voter] > 1);
  }
  for (let pass = 0; pass < iterations; pass++) {
    if (!balanceOnce(count)) return false;
  }
  return true;
}

function balanceOnce(count: i32): bool {
  let hadGap = false;
  for (let at = 0; at < count; at++) {
    const voter = splitters[at];
    const start = firstEdge[voter];
    readAhead[0] = weights[start + EDGES_AHEAD];
    const end = endEdge[voter];
    // Most voters soon have all of their stake on their weakest winner, and pouring would only put it back.
    const sole = soleWinner[voter];
    if (sole != NONE && supports[sole] == leastSupport(start, end)) continue;
    hadGap = hadGap || hasGap(start, end);
    pour(voter, start, end);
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

function pour(voter: i32, start: i32, end: i32): void {
  const supportOf = supports;
  const winnerOf = edgeWinner;
  const weightOf = weights;
  const stake = stakes[voter];
  let least = i64.MAX_VALUE;
  let second = i64.MAX_VALUE;
  let lowest = 0;
  for (let edge = start; edge < end; edge++) {
    const winner = winnerOf[edge];
    const height = supportOf[winner] - weightOf[edge];
    supportOf[winner] = height;
    weightOf[edge] = 0;
    second = min(second, max(least, height));
    lowest = select(edge, lowest, height < least);
    least = min(least, height);
  }

  if (second - least >= stake) {
    const winner = winnerOf[lowest];
    weightOf[lowest] = stake;
    supportOf[winner] = least + stake;
    soleWinner[voter] = winner;
    return;
  }
  soleWinner[voter] = NONE;

  // The level is at most what the two lowest would reach alone, and most winners stand above that.
  let level = least + ((second - least + stake) >> 1);
  let reached = 0;
  for (let edge = start; edge < end; edge++) {
    const height = supportOf[winnerOf[edge]];
    heights[reached] = height;
    line[reached] = edge;
    reached += i32(height < level);
  }
  if (reached > 2) level = levelFor(stake, reached, level);

  let leftover = stake;
  let firstEmpty = start;
  for (let at = 0; at < reached; at++) {
    const edge = line[at];
    const weight = max(level - heights[at], 0);
    weightOf[edge] = weight;
    supportOf[winnerOf[edge]] = heights[at] + weight;
    leftover -= weight;
    firstEmpty += i32(edge == firstEmpty) & i32(weight > 0);
  }

  // What `normalize` would do, with no search for the lightest edge.
  if (firstEmpty < end && leftover * (end - start) <= stake) {
    weightOf[firstEmpty] = leftover;
    supportOf[winnerOf[firstEmpty]] += leftover;
  } else if (leftover > 0) placeLeftover(start, end, stake);
}

function placeLeftover(start: i32, end: i32, stake: i64): void {
  for (let edge = start; edge < end; edge++) supports[edgeWinner[edge]] -= weights[edge];
  normalize(weights, start, end, stake);
  for (let edge = start; edge < end; edge++) supports[edgeWinner[edge]] += weights[edge];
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
