import { InputError } from '../../messages/errors.js';
import type { ElectionInput, Snapshot } from '../../model/snapshot.js';
import { inputOf } from '../run/prepared-election.js';
import { auditOf, type AuditRunOptions } from './audit.js';
import type { Audit } from './types.js';

const NOT_FINAL = { queuedScore: null, origin: null };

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
  const audit = auditOf(substituted(decided, saved), options);
  if (audit.verdict === 'reproduced') return audit;

  // A mismatch says nothing against the chain unless the file is known to hold what the chain froze.
  if (decided.input) {
    if (isSameInput(inputOf(saved), decided.input)) return audit;
    if (saved.status !== 'projected') {
      throw new InputError(
        `The saved input is not the one that the chain froze for era ${decided.era}, or not the last that it took. This node has that one, so leave out --input.`,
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

/** The node's outcome with a saved input. Where the node has another input, such as a retaken one, that stands. */
export function withSavedInput(decided: Snapshot, saved: Snapshot): Snapshot {
  return decided.input && !isSameInput(inputOf(saved), decided.input) ? decided : substituted(decided, saved);
}

/** What the node has is used. What the file says of the election is final only once the export had begun. */
function substituted(decided: Snapshot, saved: Snapshot): Snapshot {
  const input = { ...inputOf(saved), seats: saved.input?.seats ?? decided.outcome?.exposures.length ?? null };
  const { staking, validators } = saved;
  if (decided.input) return { ...decided, input, staking, validators };

  const isExporting = saved.phase?.startsWith('Export') ?? false;
  const { queuedScore, origin } =
    saved.outcome ??
    (isExporting ? { queuedScore: saved.queuedScore, origin: saved.queuedOrigin } : NOT_FINAL);
  // Only a hub can take its snapshot again.
  const mayBeRetaken = saved.chain?.staking === 'async' && saved.status === 'frozen' && !isExporting;
  const inputSavedAt = mayBeRetaken ? saved.block : saved.inputSavedAt;
  return {
    ...decided,
    input,
    staking,
    validators,
    round: saved.round,
    limits: saved.chain ? saved.limits : decided.limits,
    minimumScore: saved.outcome ? saved.minimumScore : null,
    outcome: decided.outcome && {
      ...decided.outcome,
      queuedScore,
      origin: decided.outcome.origin ?? origin ?? null,
    },
    notes:
      queuedScore || origin
        ? []
        : [
            'The node has discarded the accepted score and the floor of that time, so the exposures were not checked against them.',
          ],
    ...(inputSavedAt && { inputSavedAt }),
  };
}
