import { enhanceCodec, u256, type Codec } from '@polkadot-api/substrate-bindings';
import type { AccountId } from '../model/snapshot.js';

/** Several times a chain's stakers. It keeps a watch of many weeks in steady memory. */
const MAX_REMEMBERED = 250_000;

const reversed = (digits: string): string => Buffer.from(digits, 'hex').reverse().toString('hex');

/**
 * Decodes accounts as hex, since spelling each in SS58 would take most of a large read. They are read
 * as numbers, which needs no buffer, and all the nominations of one validator share one string.
 */
export function hexAccountCodec(): Codec<AccountId> {
  const known = new Map<bigint, AccountId>();
  return enhanceCodec<bigint, AccountId>(
    u256,
    (id) => BigInt(`0x${reversed(id.slice(2))}`),
    (number) => {
      let id = known.get(number);
      if (id === undefined) {
        if (known.size >= MAX_REMEMBERED) known.clear();
        known.set(number, (id = `0x${reversed(number.toString(16).padStart(64, '0'))}`));
      }
      return id;
    },
  );
}
