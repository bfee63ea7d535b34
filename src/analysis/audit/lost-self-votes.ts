import { compareScores, scoreOfSupports } from '../../election/score.js';
import { counted } from '../../messages/words.js';
import type { Exposure, Snapshot } from '../../model/snapshot.js';
import { isSelfVote } from '../prepared-election.js';
import type { Findings } from './findings.js';

const KUSAMA_HUB = 'statemine';
const FIXED_IN_RUNTIME = 1_009_003;

/**
 * Kusama's first hub runtimes dropped a self-vote that was exported after the validator's first
 * backers. Where putting those back gives the very score that the chain accepted, the solution was
 * sound, and it is audited as it was submitted.
 */
export function restoreLostSelfVotes(
  { chain, input, outcome }: Snapshot,
  exposures: Exposure[],
  findings: Findings,
): Exposure[] {
  if (
    chain?.specName !== KUSAMA_HUB ||
    chain.specVersion >= FIXED_IN_RUNTIME ||
    !input ||
    !outcome?.queuedScore
  )
    return exposures;
  const selfVotes = new Map(input.voters.filter(isSelfVote).map(({ id, stake }) => [id, stake]));
  const restored = exposures.map((exposure) => {
    const own = exposure.own === 0n ? selfVotes.get(exposure.id) : undefined;
    return own ? { ...exposure, own, total: exposure.total + own } : exposure;
  });
  const lost = restored.filter((exposure, at) => exposure !== exposures[at]).map(({ id }) => id);
  if (
    lost.length === 0 ||
    compareScores(scoreOfSupports(restored.map(({ total }) => total)), outcome.queuedScore) !== 0
  )
    return exposures;
  findings.note(
    'self-vote-lost-by-runtime',
    `A fault of this runtime dropped the self-vote of ${counted(lost.length, 'winner')} from the exposures. The solution had them, and is audited with them.`,
    lost,
  );
  return restored;
}
