// The steps of `PhragmmsWeights`. The rule itself is in src/election/phragmms.ts.
import { approverVoter, candidateCount, edgeCandidate, edgeWinner, endEdge, firstApprover } from './memory';
import { firstEdge, NONE, sharesHeld, soleWinner, stakes, supports } from './memory';
import { unitOverSupport, voterCount, weights } from './memory';
import { fractionOf } from './quotients';

const ONE: i64 = 1_000_000_000;

export function exactDenominator(candidate: i32): i64 {
  let denominator = ONE;
  for (let slot = firstApprover[candidate]; slot < firstApprover[candidate + 1]; slot++) {
    const voter = approverVoter[slot];
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      const support = supports[edgeWinner[edge]];
      if (support == 0) denominator += ONE;
      else if (weights[edge] > 0) denominator += fractionOf(ONE, weights[edge], support);
    }
  }
  return denominator;
}

/** `winners` is how many have won so far. */
export function estimateShares(winners: i32): void {
  let supported = 0;
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    unitOverSupport[candidate] = f64(ONE) / f64(supports[candidate]);
    supported += i32(supports[candidate] > 0);
  }
  // An edge of no weight has no share, unless its winner has no support.
  const emptyEdgesCount = supported < winners;
  for (let voter = 0; voter < voterCount; voter++) {
    const sole = soleWinner[voter];
    if (sole != NONE && !emptyEdgesCount) sharesHeld[voter] = f64(stakes[voter]) * unitOverSupport[sole];
    else if (endEdge[voter] < firstEdge[voter + 1]) sharesHeld[voter] = sharesOf(voter);
  }
}

function sharesOf(voter: i32): f64 {
  let shares = 0.0;
  for (let edge = firstEdge[voter], end = endEdge[voter]; edge < end; edge++) {
    const scale = unitOverSupport[edgeWinner[edge]];
    shares += scale == Infinity ? f64(ONE) : f64(weights[edge]) * scale;
  }
  return shares;
}

export function estimateDenominator(candidate: i32): f64 {
  const sharesOfVoter = sharesHeld;
  const voterIn = approverVoter;
  let denominator = f64(ONE);
  for (let slot = firstApprover[candidate], end = firstApprover[candidate + 1]; slot < end; slot++)
    denominator += sharesOfVoter[voterIn[slot]];
  return denominator;
}

export function moveStakeTo(winner: i32, cut: i64): void {
  for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
    const voter = approverVoter[slot];
    let given = firstEdge[voter] == endEdge[voter] ? stakes[voter] : 0;
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      const support = supports[edgeWinner[edge]];
      if (weights[edge] == 0 || support <= cut) continue;
      const moved = fractionOf(cut, weights[edge], support);
      weights[edge] -= moved;
      supports[edgeWinner[edge]] -= moved;
      given += moved;
    }
    weights[insertEdge(voter, winner)] = given;
    supports[winner] += given;
    if (given > 0) soleWinner[voter] = given == stakes[voter] ? winner : NONE;
  }
}

/** Opens a slot for the winner, keeping the voter's edges in its own order. */
function insertEdge(voter: i32, winner: i32): i32 {
  const end = endEdge[voter];
  let slot = firstEdge[voter];
  for (let earlier = slot; edgeCandidate[earlier] != winner && slot < end; earlier++) {
    if (edgeCandidate[earlier] == edgeWinner[slot]) slot++;
  }
  for (let edge = end; edge > slot; edge--) {
    edgeWinner[edge] = edgeWinner[edge - 1];
    weights[edge] = weights[edge - 1];
  }
  endEdge[voter] = end + 1;
  edgeWinner[slot] = winner;
  return slot;
}
