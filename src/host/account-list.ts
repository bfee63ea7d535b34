import { readAccountList } from '../files/disk/documents.js';
import type { Warn } from '../messages/notice.js';
import { isAccount, notAnAddress, parseAccount, type AccountScope } from '../model/accounts.js';
import type { AccountId } from '../model/snapshot.js';
import type { AccountList } from '../questions/options/staking-kinds.js';

/** The validators and nominators that a watch or a server follows. */
export function listedAccounts(list: AccountList, scope: AccountScope, warn: Warn): AccountId[] {
  if (typeof list === 'string') return readAccountList(list, { ...scope, listing: 'account' }, warn);
  const ids = new Set(list.map((written) => parseAccount(written, scope)));
  for (const id of ids) if (scope.chain && !isAccount(id)) throw notAnAddress(id);
  return [...ids];
}
