import { compact } from '@polkadot-api/substrate-bindings';
import { blake2AsU8a } from '@polkadot/util-crypto';

const ZERO = `0x${'00'.repeat(32)}`;

/** Hashes depend only on the number, so every recording shares them. */
const hashes = [];
const numbers = new Map();

function extendChain(head) {
  while (hashes.length <= head) {
    const parent = Buffer.from((hashes.at(-1) ?? ZERO).slice(2), 'hex');
    const hash = blake2AsU8a(Buffer.concat([parent, compact.enc(hashes.length), Buffer.alloc(65)]));
    hashes.push(`0x${Buffer.from(hash).toString('hex')}`);
    numbers.set(hashes.at(-1), hashes.length - 1);
  }
}

/** Every block's storage and header, from a recording's changes. */
export class History {
  versions = new Map();

  constructor({ blocks, head }) {
    for (const [number, changes] of blocks) {
      for (const key in changes) {
        if (!this.versions.has(key)) this.versions.set(key, []);
        this.versions.get(key).push([number, changes[key]]);
      }
    }
    this.sortedKeys = [...this.versions.keys()].sort();
    extendChain(head);
  }

  hash = (number) => hashes[number];

  number = (hash) => numbers.get(hash);

  header(number) {
    const parentHash = hashes[number - 1] ?? ZERO;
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
