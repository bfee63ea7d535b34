import { ascending, sum } from '../../election/numeric/amounts.js';
import { compareScores, scoreOfSupports } from '../../election/score.js';
import type { Voter } from '../../election/types.js';
import { counted } from '../../messages/words.js';
import type { ElectionInput, Exposure, Snapshot } from '../../model/snapshot.js';
import type { Findings } from '../feasibility/findings.js';
import { isSelfVote, votersOfLastPages } from '../run/prepared-election.js';

const KUSAMA_HUB = 'statemine';
const FIXED_IN_RUNTIME = 1_009_003;

/** Enough to try every choice among 16 self-votes. */
const MAX_STEPS = 2 ** 17;

/**
 * Kusama's first hub runtimes dropped a self-vote that was exported after the validator's first
 * backers. Where putting some back gives the very score that the chain accepted, the solution was
 * sound, and it is audited as it was submitted. The rest are those that the solution itself left out.
 */
export function restoreLostSelfVotes(
  { chain, input, outcome }: Snapshot,
  exposures: Exposure[],
  findings: Findings,
): Exposure[] {
  const accepted = outcome?.queuedScore;
  if (chain?.specName !== KUSAMA_HUB || chain.specVersion >= FIXED_IN_RUNTIME || !input || !accepted)
    return exposures;
  const lacking = new Set(exposures.filter(({ own }) => own === 0n).map(({ id }) => id));
  const isAbsent = (voter: Voter): boolean => isSelfVote(voter) && voter.stake > 0n && lacking.has(voter.id);
  const shortfall = accepted.sumStake - sum(exposures.map(({ total }) => total));
  if (shortfall <= 0n) return exposures;

  for (const lost of choicesThatAddUpTo(shortfall, input, isAbsent)) {
    const stakes = new Map(lost.map(({ id, stake }) => [id, stake]));
    const restored = exposures.map((exposure) => {
      const own = stakes.get(exposure.id);
      return own ? { ...exposure, own, total: exposure.total + own } : exposure;
    });
    if (compareScores(scoreOfSupports(restored.map(({ total }) => total)), accepted) !== 0) continue;
    findings.note(
      'self-vote-lost-by-runtime',
      `A fault of this runtime dropped the self-vote of ${counted(lost.length, 'winner')} from the exposures. The solution had them, and is audited with them.`,
      [...stakes.keys()].sort(),
    );
    return restored;
  }
  return exposures;
}

/** The likeliest first: a solution covers the top pages, and a miner that must trim it drops the least stakes. */
function* choicesThatAddUpTo(
  shortfall: bigint,
  input: ElectionInput,
  isAbsent: (voter: Voter) => boolean,
): Generator<Voter[]> {
  const stakeOf = (votes: Voter[]): bigint => sum(votes.map(({ stake }) => stake));
  for (let pages = input.pageSizes.length; pages > 0; pages--) {
    const covered = votersOfLastPages(input, pages).filter(isAbsent);
    if (stakeOf(covered) === shortfall) yield covered;
  }

  const votes = input.voters.filter(isAbsent).sort((a, b) => ascending(b.stake, a.stake));
  const open = [{ taken: [] as Voter[], next: 0, needed: shortfall, left: stakeOf(votes) }];
  for (let steps = 0, choice = open.pop(); choice && steps < MAX_STEPS; steps++, choice = open.pop()) {
    const { taken, next, needed, left } = choice;
    if (needed === 0n) yield taken;
    if (needed <= 0n || needed > left) continue;
    const rest = { next: next + 1, left: left - votes[next].stake };
    open.push(
      { ...rest, taken, needed },
      { ...rest, taken: [...taken, votes[next]], needed: needed - votes[next].stake },
    );
  }
}
