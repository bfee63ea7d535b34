import { approvalsKey, type MultisigAction } from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type ChainModel } from './chain-model.js';

/** How many there would be with the signer's. */
export function approvalsWith({ state }: ChainModel, signer: AccountId, action: MultisigAction): number {
  return new Set([...(state.approvals.get(approvalsKey(action))?.by ?? []), signer]).size;
}

/** Records the approval or, if the call `runs` now, spends them all. */
export function approve(
  chain: ChainModel,
  signer: AccountId,
  action: MultisigAction,
  runs: boolean,
): Refusal | null {
  const { kind, threshold, timepoint } = action;
  if (kind === 'multisig-of-one') return faultOfSignatories(chain, signer, action);
  if (threshold < 2) return fails('MinimumThreshold', 'The threshold must be 2 or more.');
  const refusal = faultOfSignatories(chain, signer, action);
  if (refusal) return refusal;

  const { approvals } = chain.state;
  const key = approvalsKey(action);
  const pending = approvals.get(key);
  if (!pending) {
    if (timepoint)
      return fails(
        'UnexpectedTimepoint',
        'It gives a timepoint, but this multisig has no such call pending.',
      );
    approvals.set(key, { when: null, by: [signer] });
    return null;
  }
  const { when, by } = pending;
  const first = `the first approval${when ? `, which is block ${when.height}, index ${when.index}` : ''}`;
  if (!timepoint) return fails('NoTimepoint', `It must give the timepoint of ${first}.`);
  if (when && (when.height !== timepoint.height || when.index !== timepoint.index))
    return fails('WrongTimepoint', `Its timepoint is not that of ${first}.`);
  if (runs) return spend(chain, action);
  if (by.includes(signer))
    return fails('AlreadyApproved', `${chain.spell(signer)} has approved this call already.`);
  if (by.length >= threshold)
    return fails('AlreadyApproved', 'The call has its approvals. Send it whole, by asMulti.');
  by.push(signer);
  return null;
}

function spend(chain: ChainModel, action: MultisigAction): Refusal | null {
  if (!action.allowsWeight)
    return fails('MaxWeightTooLow', 'Its maxWeight is zero, and must cover the call.');
  chain.state.approvals.delete(approvalsKey(action));
  chain.caveats.push({
    code: 'weight-unchecked',
    message: "This supposes that the multisig's maxWeight covers the call, which only the runtime can tell.",
  });
  return null;
}

function faultOfSignatories(
  chain: ChainModel,
  signer: AccountId,
  { others }: MultisigAction,
): Refusal | null {
  const { maxSignatories } = chain.state;
  if (others.length === 0) return fails('TooFewSignatories', 'It names no other signatory.');
  if (others.length >= maxSignatories)
    return fails('TooManySignatories', `A multisig has at most ${maxSignatories} signatories.`);
  for (const [at, other] of others.entries()) {
    if (at > 0 && others[at - 1] >= other)
      return fails('SignatoriesOutOfOrder', 'The other signatories must ascend by their bytes, each once.');
    if (other === signer)
      return fails(
        'SenderInSignatories',
        `${chain.spell(signer)} signs, so it must not be among the other signatories.`,
      );
  }
  return null;
}
