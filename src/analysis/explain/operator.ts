import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { operatorsIn } from '../../model/operators.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { stakerToday } from '../state/today.js';

/** Identities are read for validators alone. */
const VALIDATORS_ONLY: Notice = {
  code: 'validator-subs-only',
  message: 'Only subs that validate are found.',
};

/** The account, unless it only holds the identity, and its subs. */
export function accountsRunBy(
  snapshot: Snapshot,
  operator: AccountId,
): { ids: AccountId[]; caveats: Notice[] } {
  const { identities, input, outcome, previous } = snapshot;
  const spell = spellerFor(snapshot);
  if (!identities?.length) {
    throw new InputError(
      "This source has no identities, so it cannot tell an operator's subs. Read them with --people, or list the accounts with --accounts.",
    );
  }
  const operatorOf = operatorsIn(snapshot);
  const subs = identities.flatMap(({ id }) => (id !== operator && operatorOf(id) === operator ? id : []));
  const parent = operatorOf(operator);
  const stakes =
    stakerToday(snapshot, operator) !== null ||
    input?.candidates.includes(operator) ||
    [...(outcome?.exposures ?? []), ...(previous?.winners ?? [])].some(({ id }) => id === operator);
  if (subs.length > 0) return { ids: [...(stakes ? [operator] : []), ...subs], caveats: [VALIDATORS_ONLY] };

  const message =
    parent === operator
      ? `No validator here is a sub of ${spell(operator)}.`
      : `${spell(operator)} has no subs, and is itself a sub of ${spell(parent)}. Give that as --operator for all of them.`;
  if (!stakes) throw new InputError(`${message} Nor has it a stake of its own.`);
  return { ids: [operator], caveats: [{ code: 'no-subs', message }] };
}
