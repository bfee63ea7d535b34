// Sequential Phragmén's exact loads and the weights that follow from them, as in seq-phragmen-loads.ts
// and weights/load-weights.ts. A load is held as `upper · 2^32 + lower`, at the index of the winner
// whose score it is, plus one: index 0 is no load, so that `NONE` needs no branch.
import { approverEdge, approverVoter, candidateCount, edgeCandidate, edgeWinner, endEdge } from './memory';
import { firstApprover, firstEdge, latestWinner, loadLower, loadUpper, NONE } from './memory';
import { stakes, voterCount, weights, winnerBeforeEdge } from './memory';
import { normalize } from './normalize';
import { DIGIT, divideStep, fractionOf, remainder, wideFractionOf } from './quotients';

export function clearLoads(): void {
  for (let voter = 0; voter < voterCount; voter++) latestWinner[voter] = NONE;
  for (let at = 0; at <= candidateCount; at++) {
    loadUpper[at] = 0;
    loadLower[at] = 0;
  }
}

/** Sets the winner's load to its score, for an approval of 2^35 or more. */
export function scoreWinner(winner: i32, approval: i64): void {
  // `(2^128 − 1) / approval`, whose first digit is 0.
  let upper = divideStep(DIGIT, 1, DIGIT, approval) << 32;
  upper += divideStep(remainder, 1, DIGIT, approval);
  let lower = divideStep(remainder, 1, DIGIT, approval);
  for (let slot = firstApprover[winner], end = firstApprover[winner + 1]; slot < end; slot++) {
    const voter = approverVoter[slot];
    const load = latestWinner[voter] + 1;
    upper += fractionOf(loadUpper[load], stakes[voter], approval);
    lower += divideStep(remainder, stakes[voter], loadLower[load], approval);
  }
  setLoad(winner, upper + (lower >> 32), lower & DIGIT);
}

export function setLoad(winner: i32, upper: i64, lower: i64): void {
  loadUpper[winner + 1] = upper;
  loadLower[winner + 1] = lower;
}

export function upperOfLoad(winner: i32): i64 {
  return loadUpper[winner + 1];
}

export function lowerOfLoad(winner: i32): i64 {
  return loadLower[winner + 1];
}

export function latestWinnerOf(voter: i32): i32 {
  return latestWinner[voter];
}

export function loadApprovers(winner: i32): void {
  for (let slot = firstApprover[winner], end = firstApprover[winner + 1]; slot < end; slot++) {
    winnerBeforeEdge[approverEdge[slot]] = latestWinner[approverVoter[slot]];
    latestWinner[approverVoter[slot]] = winner;
  }
}

export function divideStakes(): void {
  for (let voter = 0; voter < voterCount; voter++) divideStake(voter);
}

function divideStake(voter: i32): void {
  const last = latestWinner[voter] + 1;
  let kept = firstEdge[voter];
  for (let edge = kept, end = firstEdge[voter + 1]; edge < end; edge++) {
    const own = edgeCandidate[edge] + 1;
    if (loadUpper[own] == 0) continue;
    const before = winnerBeforeEdge[edge] + 1;
    const riseUpper = loadUpper[own] - loadUpper[before];
    const riseLower = loadLower[own] - loadLower[before];
    const weight = wideFractionOf(stakes[voter], riseUpper, riseLower, loadUpper[last], loadLower[last]);
    if (weight == 0) continue;
    edgeWinner[kept] = edgeCandidate[edge];
    weights[kept++] = weight;
  }
  endEdge[voter] = kept;
  normalize(weights, firstEdge[voter], kept, stakes[voter]);
}
