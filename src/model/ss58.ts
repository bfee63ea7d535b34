// SS58 on Node's own BLAKE2. A prediction can spell 20,000 accounts, and @polkadot/util-crypto would
// take longer to load and do that than the election takes. The tests compare the two.
import { base58 } from '@scure/base';
import { hash } from 'node:crypto';
import type { AccountId } from './snapshot.js';

const ACCOUNT_BYTES = 32;
const CHECKSUM_BYTES = 2;

/** Prefixes from here up take two bytes. */
const FIRST_LONG_PREFIX = 64;

export const MAX_SS58_PREFIX = 16_383;

const DOMAIN = Buffer.from('SS58PRE');

/** The domain, the prefix, the account and the checksum, in one buffer that every call shares. */
const scratch = Buffer.concat([DOMAIN, Buffer.alloc(2 + ACCOUNT_BYTES + CHECKSUM_BYTES)]);

export function encodeSs58(account: AccountId, prefix: number): string {
  const head =
    prefix < FIRST_LONG_PREFIX
      ? [prefix]
      : [((prefix & 0xfc) >> 2) | 0x40, (prefix >> 8) | ((prefix & 3) << 6)];
  scratch.set(head, DOMAIN.length);
  const end =
    DOMAIN.length + head.length + scratch.write(account.slice(2), DOMAIN.length + head.length, 'hex');
  scratch.write(hash('blake2b512', scratch.subarray(0, end), 'hex'), end, CHECKSUM_BYTES, 'hex');
  return base58.encode(scratch.subarray(DOMAIN.length, end + CHECKSUM_BYTES));
}

/** `null` unless the text is a whole 32-byte address with the right checksum. */
export function decodeSs58(text: string): { account: AccountId; prefix: number } | null {
  if (!/^[1-9A-HJ-NP-Za-km-z]{35,51}$/.test(text)) return null;
  const bytes = Buffer.from(base58.decode(text));
  const isLong = bytes[0] >= FIRST_LONG_PREFIX;
  const end = (isLong ? 2 : 1) + ACCOUNT_BYTES;
  const checksum = hash('blake2b512', Buffer.concat([DOMAIN, bytes.subarray(0, end)]), 'hex').slice(
    0,
    2 * CHECKSUM_BYTES,
  );
  if (bytes[0] > 0x7f || bytes.toString('hex', end) !== checksum) return null;
  return {
    account: `0x${bytes.toString('hex', end - ACCOUNT_BYTES, end)}`,
    prefix: isLong ? ((bytes[0] & 0x3f) << 2) | (bytes[1] >> 6) | ((bytes[1] & 0x3f) << 8) : bytes[0],
  };
}
