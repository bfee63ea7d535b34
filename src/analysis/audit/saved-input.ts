import { InputError } from '../../snapshot/errors.js';
import type { ElectionInput, Snapshot } from '../../snapshot/types.js';
import { inputOf } from '../contest.js';
import { auditOf, type AuditRunOptions } from './audit.js';
import type { Audit } from './types.js';

/** Audits a node's outcome against an input that was saved earlier. */
export function auditAgainst(decided: Snapshot, saved: Snapshot, options: AuditRunOptions): Audit {
  if (saved.era !== null && saved.era !== decided.era) {
    throw new InputError(`The saved input is for era ${saved.era}, but the audit is of era ${decided.era}.`);
  }
  if (
    saved.chain &&
    decided.chain &&
    (saved.chain.genesisHash !== decided.chain.genesisHash || saved.chain.name !== decided.chain.name)
  ) {
    throw new InputError(
      `The saved input is from another chain, ${saved.chain.name}, than this one, ${decided.chain.name}.`,
    );
  }
  const merged = withSavedInput(decided, saved);
  const doubt = doubtAbout(saved, decided);
  const audit = auditOf(doubt ? { ...merged, notes: [...merged.notes, doubt] } : merged, options);
  // Governance can start a new round, with a new input, for the same era.
  const isOtherRound = saved.chain !== null && decided.round !== null && saved.round !== decided.round;
  if (audit.verdict === 'reproduced' || (saved.status !== 'projected' && !isOtherRound)) return audit;

  // A mismatch with an input that is known not to be the frozen one says nothing against the chain.
  if (decided.input)
    return auditOf(
      {
        ...decided,
        notes: [...decided.notes, "The saved input is not the frozen one, so the node's own was used."],
      },
      options,
    );
  const note =
    'The node has discarded the frozen input, and the saved one was not taken from it. Use an archive node.';
  return auditOf({ ...decided, notes: [note] }, options, saved);
}

function doubtAbout(saved: Snapshot, decided: Snapshot): string | null {
  if (!decided.input)
    return saved.chain ? null : 'The verdict holds only if this file is the input that the chain froze.';
  const inWords = ({ seats, candidates, voters }: ElectionInput): string =>
    [
      seats,
      candidates.join(),
      ...voters.map(({ id, stake, targets }) => `${id} ${stake} ${targets.join()}`),
    ].join('\n');
  return inWords(inputOf(saved)) === inWords(decided.input)
    ? null
    : 'The saved input differs from the frozen input that the node has.';
}

/** The node's own scores are used if it has them. The file's are final only once the export had begun. */
export function withSavedInput(decided: Snapshot, saved: Snapshot): Snapshot {
  const input = { ...inputOf(saved), seats: saved.input?.seats ?? decided.outcome?.exposures.length ?? null };
  const { staking, validators } = saved;
  if (decided.input) return { ...decided, input, staking, validators };

  const acceptedScore =
    saved.outcome?.queuedScore ?? (saved.phase?.startsWith('Export') ? saved.queuedScore : null);
  return {
    ...decided,
    input,
    staking,
    validators,
    round: saved.round,
    limits: saved.chain ? saved.limits : decided.limits,
    minimumScore: saved.outcome ? saved.minimumScore : null,
    outcome: decided.outcome && { ...decided.outcome, queuedScore: acceptedScore },
    notes: acceptedScore
      ? []
      : [
          'The node has discarded the accepted score and the floor of that time, so the exposures were not checked against them.',
        ],
  };
}
