import { hex } from '@scure/base';
import type { AccountId, Snapshot } from './snapshot.js';

/** ASCII `modl`, with which every pallet's account starts. */
const PALLET_ACCOUNT = '0x6d6f646c';

/** After the pallet's id: 0 for the bonded account or 1 for the reward account, and the pool's number, lowest byte first. */
const KIND_AND_NUMBER = /^0([01])(..)(..)(..)(..)0+$/;

interface PoolAccount {
  pool: number;
  holds: 'stake' | 'rewards';
}

/** Which pool's account this would be. The pool need not exist. */
export function poolAccountOf(
  { poolsPalletId }: Pick<Snapshot, 'poolsPalletId'>,
  id: AccountId,
): PoolAccount | null {
  const prefix = poolsPalletId && PALLET_ACCOUNT + poolsPalletId.slice(2);
  const match = prefix && id.startsWith(prefix) && KIND_AND_NUMBER.exec(id.slice(prefix.length));
  if (!match) return null;
  const [, kind, ...bytes] = match;
  return { pool: parseInt(bytes.reverse().join(''), 16), holds: kind === '0' ? 'stake' : 'rewards' };
}

/** The pallet's id, the kind of account and the pool's number, padded with zeros. */
export function poolAccount(
  palletId: string,
  pool: number,
  holds: PoolAccount['holds'] = 'stake',
): AccountId {
  const number = new Uint8Array(4);
  new DataView(number.buffer).setUint32(0, pool, true);
  const kind = holds === 'stake' ? '00' : '01';
  return (PALLET_ACCOUNT + palletId.slice(2) + kind + hex.encode(number)).padEnd(66, '0');
}
