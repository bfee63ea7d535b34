import { encodeAddress } from '@polkadot/util-crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseId } from '../../src/model/accounts.js';
import { decodeSs58, encodeSs58 } from '../../src/model/ss58.js';

const accounts = fc
  .uint8Array({ minLength: 32, maxLength: 32 })
  .map((bytes) => `0x${Buffer.from(bytes).toString('hex')}`);
const prefixes = fc.integer({ min: 0, max: 16_383 }).filter((prefix) => prefix !== 46 && prefix !== 47);

test("SS58 agrees with polkadot.js's, both ways", () => {
  fc.assert(
    fc.property(accounts, prefixes, (account, prefix) => {
      const address = encodeAddress(account, prefix);
      expect(encodeSs58(account, prefix)).toBe(address);
      expect(decodeSs58(address)).toEqual({ account, prefix });
    }),
    { seed: 1, numRuns: 500, examples: [[`0x${'00'.repeat(32)}`, 0]] },
  );
});

const ACCOUNT = `0x${'d4'.repeat(32)}`;
const ADDRESS = encodeAddress(ACCOUNT, 2);

test.for([ADDRESS, ` \u200b${ADDRESS}\u00a0`, ACCOUNT.toUpperCase(), ACCOUNT.slice(2)])(
  '%j is the account',
  (text) => {
    expect(parseId(text)).toBe(ACCOUNT);
  },
);

test.for([
  ADDRESS.slice(0, -1),
  ADDRESS.toLowerCase(),
  `${ADDRESS.slice(0, 9)}0${ADDRESS.slice(10)}`,
  ACCOUNT.slice(0, -2),
  `${ACCOUNT}0`,
])('the damaged address %s is never taken for a name', (text) =>
  expect(() => parseId(text)).toThrow(/not a valid address/),
);
