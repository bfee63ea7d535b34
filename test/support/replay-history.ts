import { compact } from '@polkadot-api/substrate-bindings';
import { blake2AsU8a } from '@polkadot/util-crypto';

const ZERO = `0x${'00'.repeat(32)}`;

const hexOf = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;

/** Hashes depend only on the genesis and the number, so recordings share them. */
const chains = new Map();

function chainTo(head, genesis) {
  if (!chains.has(genesis)) chains.set(genesis, { hashes: [], numbers: new Map() });
  const { hashes, numbers } = chains.get(genesis);
  const root = genesis ? hexOf(blake2AsU8a(genesis)) : ZERO;
  while (hashes.length <= head) {
    const parent = Buffer.from((hashes.at(-1) ?? root).slice(2), 'hex');
    hashes.push(hexOf(blake2AsU8a(Buffer.concat([parent, compact.enc(hashes.length), Buffer.alloc(65)]))));
    numbers.set(hashes.at(-1), hashes.length - 1);
  }
  return { hashes, numbers };
}

/** Every block's storage and header, from a recording's changes. */
export class History {
  versions = new Map();

  constructor({ blocks, head }, genesis) {
    for (const [number, changes] of blocks) {
      for (const key in changes) {
        if (!this.versions.has(key)) this.versions.set(key, []);
        this.versions.get(key).push([number, changes[key]]);
      }
    }
    this.sortedKeys = [...this.versions.keys()].sort();
    this.chain = chainTo(head, genesis);
  }

  hash = (number) => this.chain.hashes[number];

  number = (hash) => this.chain.numbers.get(hash);

  header(number) {
    const parentHash = this.hash(number - 1) ?? ZERO;
    return {
      parentHash,
      number: `0x${number.toString(16)}`,
      stateRoot: ZERO,
      extrinsicsRoot: ZERO,
      digest: { logs: [] },
    };
  }

  value(key, number) {
    return this.versions.get(key)?.findLast(([since]) => since <= number)?.[1] ?? null;
  }

  keys(prefix, count, after, number) {
    const keys = this.sortedKeys;
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >> 1;
      if (keys[middle] < prefix || keys[middle] <= after) low = middle + 1;
      else high = middle;
    }
    const found = [];
    for (let at = low; found.length < count && keys[at]?.startsWith(prefix); at++) {
      if (this.value(keys[at], number) !== null) found.push(keys[at]);
    }
    return found;
  }
}
