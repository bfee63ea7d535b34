// SS58 on Node's own BLAKE2. A prediction can spell 20,000 accounts, and @polkadot/util-crypto would
// take longer to load and do that than the election takes. The tests compare the two.
import { createHash } from 'node:crypto';
import { base58 } from '@scure/base';
import type { AccountId } from './types.js';

const ACCOUNT_BYTES = 32;
const CHECKSUM_BYTES = 2;

/** Prefixes from here up take two bytes. */
const FIRST_LONG_PREFIX = 64;

export const MAX_SS58_PREFIX = 16_383;

function checksumOf(body: Uint8Array): Buffer {
  return createHash('blake2b512').update('SS58PRE').update(body).digest().subarray(0, CHECKSUM_BYTES);
}

export function encodeSs58(account: AccountId, prefix: number): string {
  const head =
    prefix < FIRST_LONG_PREFIX
      ? [prefix]
      : [((prefix & 0xfc) >> 2) | 0x40, (prefix >> 8) | ((prefix & 3) << 6)];
  const body = Buffer.concat([Buffer.from(head), Buffer.from(account.slice(2), 'hex')]);
  return base58.encode(Buffer.concat([body, checksumOf(body)]));
}

/** `null` unless the text is a whole 32-byte address with the right checksum. */
export function decodeSs58(text: string): { account: AccountId; prefix: number } | null {
  if (!/^[1-9A-HJ-NP-Za-km-z]{35,51}$/.test(text)) return null;
  const bytes = Buffer.from(base58.decode(text));
  const isLong = bytes[0] >= FIRST_LONG_PREFIX;
  const end = (isLong ? 2 : 1) + ACCOUNT_BYTES;
  if (bytes[0] > 0x7f || !checksumOf(bytes.subarray(0, end)).equals(bytes.subarray(end))) return null;
  return {
    account: `0x${bytes.toString('hex', end - ACCOUNT_BYTES, end)}`,
    prefix: isLong ? ((bytes[0] & 0x3f) << 2) | (bytes[1] >> 6) | ((bytes[1] & 0x3f) << 8) : bytes[0],
  };
}
