import { createKeyMulti, encodeDerivedAddress } from '@polkadot/util-crypto';
import { parseId } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';

export const derivativeOf = (account: AccountId, index: number): AccountId =>
  parseId(encodeDerivedAddress(account, index));

export const multisigOf = (signatories: AccountId[], threshold: number): AccountId =>
  `0x${Buffer.from(createKeyMulti(signatories, threshold)).toString('hex')}`;
