// A prediction can spell 20,000 accounts, and @polkadot/util-crypto would take longer to load and do
// that than the election takes. The tests compare the two.
import { base58, hex } from '@scure/base';
import { blake2Hex } from './blake2.js';
import type { AccountId } from './snapshot.js';

const ACCOUNT_BYTES = 32;
const CHECKSUM_BYTES = 2;

/** Prefixes from here up take two bytes. */
const FIRST_LONG_PREFIX = 64;

export const MAX_SS58_PREFIX = 16_383;

const DOMAIN = new TextEncoder().encode('SS58PRE');

/** The domain, and then an address: its prefix, account and checksum. Every call shares it. */
const scratch = new Uint8Array(DOMAIN.length + 2 + ACCOUNT_BYTES + CHECKSUM_BYTES);
scratch.set(DOMAIN);
const address = scratch.subarray(DOMAIN.length);

/** Of the first `length` bytes of `address`, as one number. */
function checksumOf(length: number): number {
  return parseInt(blake2Hex(scratch.subarray(0, DOMAIN.length + length)).slice(0, 2 * CHECKSUM_BYTES), 16);
}

export function encodeSs58(account: AccountId, prefix: number): string {
  const head =
    prefix < FIRST_LONG_PREFIX
      ? [prefix]
      : [((prefix & 0xfc) >> 2) | 0x40, (prefix >> 8) | ((prefix & 3) << 6)];
  const end = head.length + ACCOUNT_BYTES;
  address.set(head);
  address.set(hex.decode(account.slice(2)), head.length);
  const checksum = checksumOf(end);
  address[end] = checksum >> 8;
  address[end + 1] = checksum & 0xff;
  return base58.encode(address.subarray(0, end + CHECKSUM_BYTES));
}

/** `null` unless the text is a whole 32-byte address with the right checksum. */
export function decodeSs58(text: string): { account: AccountId; prefix: number } | null {
  if (!/^[1-9A-HJ-NP-Za-km-z]{35,51}$/.test(text)) return null;
  const bytes = base58.decode(text);
  const isLong = bytes[0] >= FIRST_LONG_PREFIX;
  const end = (isLong ? 2 : 1) + ACCOUNT_BYTES;
  if (bytes[0] > 0x7f || bytes.length !== end + CHECKSUM_BYTES) return null;
  address.set(bytes);
  if (checksumOf(end) !== ((bytes[end] << 8) | bytes[end + 1])) return null;
  return {
    account: `0x${hex.encode(address.subarray(end - ACCOUNT_BYTES, end))}`,
    prefix: isLong ? ((bytes[0] & 0x3f) << 2) | (bytes[1] >> 6) | ((bytes[1] & 0x3f) << 8) : bytes[0],
  };
}
