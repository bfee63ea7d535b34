import { approversOf, NONE, type IndexedElection } from '../numeric/indexed.js';
import type { ScoreRule } from '../score-rule.js';
import { KERNEL_BOUND, LEAST_APPROVAL, loadFits } from './bounds.js';
import type { KernelExports } from './instance.js';

/** Takes the kernel through sequential Phragmén's rounds, whose winners are known. Gives each one's score, or `null` if a load does not fit. */
export function replayRounds(
  wasm: KernelExports,
  election: IndexedElection,
  winners: readonly number[],
  phragmenScore: ScoreRule,
): bigint[] | null {
  const loadOf = new Map([[NONE, 0n]]);
  const scoreInKernel = (winner: number, approval: bigint): bigint => {
    wasm.scoreWinner(winner, approval);
    return (wasm.upperOfLoad(winner) << 32n) + wasm.lowerOfLoad(winner);
  };
  const scoreByRule = (winner: number, approval: bigint): bigint => {
    const approvers = Array.from(approversOf(election, winner), (voter) => ({
      load: loadOf.get(wasm.latestWinnerOf(voter)) ?? 0n,
      stake: election.stakes.get(voter),
    }));
    const score = phragmenScore(approval, approvers);
    wasm.setLoad(winner, score >> 32n, BigInt.asUintN(32, score));
    return score;
  };

  wasm.clearLoads();
  for (const winner of winners) {
    const approval = election.approvals.get(winner);
    if (approval === 0n) continue;
    const canDivide = approval >= LEAST_APPROVAL && approval < KERNEL_BOUND;
    const score = canDivide ? scoreInKernel(winner, approval) : scoreByRule(winner, approval);
    if (!loadFits(score)) return null;
    loadOf.set(winner, score);
    wasm.loadApprovers(winner);
  }
  return winners.map((winner) => loadOf.get(winner) ?? phragmenScore(0n, []));
}
