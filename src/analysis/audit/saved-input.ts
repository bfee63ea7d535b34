import { InputError } from '../../messages/errors.js';
import type { ElectionInput, Snapshot } from '../../model/snapshot.js';
import { inputOf } from '../prepared-election.js';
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
  const audit = auditOf(withSavedInput(decided, saved), options);
  if (audit.verdict === 'reproduced') return audit;

  // A mismatch says nothing against the chain unless the file is known to hold what the chain froze.
  if (decided.input) {
    if (isSameInput(inputOf(saved), decided.input)) return audit;
    if (saved.status !== 'projected') {
      throw new InputError(
        `The saved input is not the one that the chain froze for era ${decided.era}. This node has that one, so leave out --input.`,
      );
    }
    return auditOf(
      {
        ...decided,
        notes: [...decided.notes, "The saved input changed before the freeze, so the node's own was used."],
      },
      options,
    );
  }
  if (saved.status === 'frozen' || saved.status === 'decided') return audit;
  const note =
    'The node has discarded the frozen input, and the saved one is not known to be it. Use an archive node.';
  return auditOf({ ...decided, notes: [note] }, options, saved);
}

function isSameInput(a: ElectionInput, b: ElectionInput): boolean {
  const inWords = ({ candidates, voters }: ElectionInput): string =>
    [candidates.join(), ...voters.map(({ id, stake, targets }) => `${id} ${stake} ${targets.join()}`)].join(
      '\n',
    );
  return (a.seats ?? b.seats) === b.seats && inWords(a) === inWords(b);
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
