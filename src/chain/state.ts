import { z } from 'zod';
import { NodeError } from '../messages/errors.js';
import type { AccountId, BlockRef } from '../model/snapshot.js';
import type { KeyOptions, NodeRpc, ValueOptions } from './rpc/node.js';
import type { Runtime } from './runtime.js';

/** A storage item, and the part of its value that we rely on. */
export interface Item<T> {
  pallet: string;
  name: string;
  schema: z.ZodType<T>;
  /** How many values to ask for in one call, where they are large. */
  batch?: number;
  /** The runtime treats a value that will not decode as absent, and so do we. Otherwise it is an error. */
  isLenient?: boolean;
}

/** How often a map that comes short of its counter is read, while each listing shows more of it. */
const MAX_SCANS = 4;

/** What FRAME calls the counter of a map that has one. */
const counterOf = ({ pallet, name }: Item<unknown>): Item<number> => ({
  pallet,
  name: `CounterFor${name}`,
  schema: z.number(),
});

/** FRAME's election pallet writes and deletes each page of a snapshot together with its hash. */
const hashOf = ({ pallet, name }: Item<unknown>): Item<unknown> => ({
  pallet,
  name: `${name}Hash`,
  schema: z.unknown(),
});

type ValuesOf<Items> = { [Name in keyof Items]: Items[Name] extends Item<infer T> ? T | null : never };

type RawFilter = (key: string, raw: string | null) => boolean;

export interface StateContext {
  rpc: NodeRpc;
  block: BlockRef;
  runtime: Runtime;
  specName: string;
  specVersion: number;
  onEntries: (count: number) => void;
}

/** Storage at one block, decoded by that block's metadata. An item that the runtime lacks reads as absent. */
export class BlockState {
  readonly block: BlockRef;
  readonly runtime: Runtime;

  constructor(readonly context: StateContext) {
    this.block = context.block;
    this.runtime = context.runtime;
  }

  has(item: Item<unknown>): boolean {
    return this.runtime.has(item.pallet, item.name);
  }

  keyOf(item: Item<unknown>, ...args: unknown[]): string {
    return this.runtime.storage(item.pallet, item.name).key(...args);
  }

  async value<T>(item: Item<T>, ...args: unknown[]): Promise<T | null> {
    return (await this.values(item, [args]))[0];
  }

  async values<T>(item: Item<T>, keys: readonly unknown[][]): Promise<(T | null)[]> {
    if (!this.has(item) || keys.length === 0) return keys.map(() => null);
    const { fallback } = this.runtime.storage(item.pallet, item.name);
    const values = await this.fetch(
      item,
      keys.map((args) => this.keyOf(item, ...args)),
    );
    if (this.has(hashOf(item))) await this.insistOnHashed(item, keys, values);
    return values.map((value) => this.decode(item, value ?? fallback));
  }

  /** Items that have no keys, in one call. */
  async several<Items extends Record<string, Item<unknown>>>(items: Items): Promise<ValuesOf<Items>> {
    const present = Object.values(items).filter((item) => this.has(item));
    const raw = await this.context.rpc.values(
      'the settings of staking',
      present.map((item) => this.keyOf(item)),
      this.block,
    );
    const valueOf = (item: Item<unknown>): unknown =>
      this.has(item)
        ? this.decode(
            item,
            raw[present.indexOf(item)] ?? this.runtime.storage(item.pallet, item.name).fallback,
          )
        : null;
    return Object.fromEntries(
      Object.entries(items).map(([name, item]) => [name, valueOf(item)]),
    ) as ValuesOf<Items>;
  }

  async hasAny(item: Item<unknown>, ...prefix: unknown[]): Promise<boolean> {
    return (
      this.has(item) &&
      !(await this.context.rpc.keys(this.keyOf(item, ...prefix), this.block, { pageSize: 1 }).next()).done
    );
  }

  /** The keys of every entry that starts with `prefix`, with no value read. */
  async keysOf(item: Item<unknown>, prefix: unknown[] = [], options?: KeyOptions): Promise<unknown[][]> {
    if (!this.has(item)) return [];
    const codec = this.runtime.storage(item.pallet, item.name);
    const found: unknown[][] = [];
    for await (const keys of this.context.rpc.keys(codec.key(...prefix), this.block, options)) {
      found.push(...keys.map((key) => codec.argsOf(key)));
      this.context.onEntries(keys.length);
    }
    return found;
  }

  /** Every entry whose keys start with `prefix`, with all its keys, in the chain's order. */
  entries<T>(item: Item<T>, ...prefix: unknown[]): Promise<[unknown[], T][]> {
    return this.scan(item, prefix, (key, value) => [
      this.runtime.storage(item.pallet, item.name).argsOf(key),
      value,
    ]);
  }

  /** Those entries whose key or value holds the bytes of one of the accounts. The rest are not decoded. */
  entriesNaming<T>(
    accounts: Iterable<AccountId>,
    item: Item<T>,
    ...prefix: unknown[]
  ): Promise<[unknown[], T][]> {
    const digits = Array.from(accounts, (id) => id.slice(2));
    return this.scan(
      item,
      prefix,
      (key, value) => [this.runtime.storage(item.pallet, item.name).argsOf(key), value],
      (key, raw) => digits.some((each) => key.includes(each) || raw?.includes(each)),
    );
  }

  /** A whole map from accounts, in the chain's order. */
  async byAccount<T>(item: Item<T>): Promise<Map<AccountId, T>> {
    // A map that can be listed ends each key with the account itself. The buffer frees the rest of the key.
    const accountIn = (key: string): AccountId => `0x${Buffer.from(key.slice(-64), 'hex').toString('hex')}`;
    return new Map(await this.scan(item, [], (key, value) => [accountIn(key), value] as const));
  }

  /** A real chain's counter can be off, so it is the keys that count once a second listing has the same. */
  private async scan<T, Entry>(
    item: Item<T>,
    prefix: unknown[],
    toEntry: (key: string, value: T) => Entry,
    isWanted: RawFilter = () => true,
  ): Promise<Entry[]> {
    if (!this.has(item)) return [];
    const start = this.keyOf(item, ...prefix);
    const counter = prefix.length === 0 ? this.countOf(item) : Promise.resolve(null);
    for (let scans = 0, mostListed = 0; scans < MAX_SCANS; scans++) {
      const [{ entries, listed }, expected] = await Promise.all([
        this.scanOnce(item, start, counter, toEntry, isWanted),
        counter,
      ]);
      if (listed >= (expected ?? 0)) return entries;
      mostListed = Math.max(mostListed, await this.countKeys(start));
      if (listed >= mostListed) return entries;
    }
    throw new NodeError(
      `The node at ${this.context.rpc.pool.leader.name} lists other keys of ${item.pallet}.${item.name} each time.`,
    );
  }

  /** Each page's values are fetched while the next page of keys is on its way. */
  private async scanOnce<T, Entry>(
    item: Item<T>,
    start: string,
    expected: Promise<number | null>,
    toEntry: (key: string, value: T) => Entry,
    isWanted: RawFilter,
  ): Promise<{ entries: Entry[]; listed: number }> {
    const readPage = async (keys: string[]): Promise<Entry[]> => {
      const entries: Entry[] = [];
      (await this.fetch(item, keys, { arePresent: true })).forEach((raw, at) => {
        const value = isWanted(keys[at], raw) ? this.decode(item, raw) : null;
        if (value !== null) entries.push(toEntry(keys[at], value));
      });
      this.context.onEntries(keys.length);
      return entries;
    };
    const pages: Promise<Entry[]>[] = [];
    let listed = 0;
    for await (const keys of this.context.rpc.keys(start, this.block, { expected })) {
      const page = readPage(keys);
      // It is awaited below; until then a failure must not count as unhandled.
      page.catch(() => undefined);
      pages.push(page);
      listed += keys.length;
    }
    return { entries: (await Promise.all(pages)).flat(), listed };
  }

  /** `null` if the map has no counter, or the node gives none. */
  private async countOf(item: Item<unknown>): Promise<number | null> {
    const counter = counterOf(item);
    if (!this.has(counter)) return null;
    const [raw] = await this.fetch(counter, [this.keyOf(counter)], { isDoubted: () => false });
    return this.decode(counter, raw);
  }

  private async countKeys(start: string): Promise<number> {
    let count = 0;
    for await (const keys of this.context.rpc.keys(start, this.block)) count += keys.length;
    return count;
  }

  /** Fills in the absent values whose hash the chain holds, or fails. */
  private async insistOnHashed(
    item: Item<unknown>,
    keys: readonly unknown[][],
    values: (string | null)[],
  ): Promise<void> {
    const absent = keys.flatMap((_, at) => (values[at] === null ? at : []));
    const hashes = await this.values(
      hashOf(item),
      absent.map((at) => keys[at]),
    );
    for (const at of absent.filter((_, index) => hashes[index] !== null))
      [values[at]] = await this.fetch(item, [this.keyOf(item, ...keys[at])], { arePresent: true });
  }

  private fetch(item: Item<unknown>, keys: string[], options?: ValueOptions): Promise<(string | null)[]> {
    const name = `${item.pallet}.${item.name}`;
    return this.context.rpc.values(name, keys, this.block, { batch: item.batch, ...options });
  }

  private decode<T>(item: Item<T>, raw: string | null): T | null {
    if (raw === null) return null;
    const where = (): string => `${item.pallet}.${item.name} at block ${this.block.number}`;
    let decoded: unknown;
    try {
      decoded = this.runtime.storage(item.pallet, item.name).decode(raw);
    } catch {
      if (item.isLenient) return null;
      throw new NodeError(`A value of ${where()} will not decode.`);
    }
    const parsed = item.schema.safeParse(decoded);
    if (!parsed.success) throw new NodeError(`${where()} has a layout that this release does not know.`);
    return parsed.data;
  }
}
