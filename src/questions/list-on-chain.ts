// A plan is against the list on chain. Against a list that was only tried, it could say "keep it" and have nothing to sign.
import { applyChanges } from '../analysis/scenario/apply.js';
import { stakerToday } from '../analysis/state/today.js';
import { within } from '../messages/errors.js';
import type { Notice } from '../messages/notice.js';
import { parseAccount, spellerFor } from '../model/accounts.js';
import type { Change } from '../model/scenario.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { nonStaker } from '../model/stakers.js';
import { readEra } from './era.js';
import type { Needs } from './host.js';
import type { Values } from './options/option.js';
import type { Context } from './question.js';
import { changedEra, supposedIn, type ChangedEra, type WHAT_IF_OPTIONS } from './what-if.js';

export interface Planned {
  /** An account that only the changes make is planned for as a new one. */
  subject: { account: AccountId } | { stake: bigint };
  caveats: Notice[];
}

/** The era with all that the changes do, but for a list that they give this account. */
export async function readWithListOnChain<Options extends Values<typeof WHAT_IF_OPTIONS>>(
  account: string,
  asked: Options,
  context: Context,
  needs: Needs,
): Promise<Planned & { era: ChangedEra<Options> }> {
  const era = await readEra(asked, context, needs);
  const { name, changes: all } = supposedIn(era, context);
  const id = parseAccount(account, era.snapshot);
  const { changes, ...planned } = within(name, () => withoutListOf(id, all, era.snapshot));
  return { ...planned, era: changedEra(era, { name, changes }) };
}

function withoutListOf(id: AccountId, all: Change[], snapshot: Snapshot): Planned & { changes: Change[] } {
  const isOwn = (change: Change): boolean => 'id' in change && change.id === id;
  if (!all.some((change) => isOwn(change) && 'targets' in change && change.targets))
    return { subject: { account: id }, changes: all, caveats: [] };

  // The rules are for the plan to apply, so that it can say why a stake is too small.
  const { stake } = stakerToday(applyChanges(snapshot, all, true).snapshot, id) ?? nonStaker(id);
  const onChain = stakerToday(snapshot, id) ?? nonStaker(id);
  const changes = all.filter((change) => !isOwn(change));
  const message = `The list that the changes give ${spellerFor(snapshot)(id)} is not on chain, so the plan does not start from it.`;
  const caveats: Notice[] = [{ code: 'no-effect', message }];
  if (onChain.stake === 0n && stake > 0n) return { subject: { stake }, changes, caveats };
  if (onChain.role === 'validator') changes.push({ kind: 'chill', id });
  if (stake > onChain.stake) changes.push({ kind: 'bond', id, amount: stake - onChain.stake });
  if (stake < onChain.stake) changes.push({ kind: 'unbond', id, amount: onChain.stake - stake });
  return { subject: { account: id }, changes, caveats };
}
