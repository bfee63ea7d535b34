import { z } from 'zod';
import { InputError, NodeError } from '../../messages/errors.js';
import type { BlockRef } from '../../model/snapshot.js';
import { BlockUnknown, StateDiscarded, TooBig, unlessDiscarded } from '../errors.js';
import type { NodePool } from './pool.js';
import { BadReply, callChecked, hash } from './reply.js';
import type { Transport } from './transport.js';

/** The most that `state_getKeysPaged` allows. */
const KEYS_PER_PAGE = 1_000;

/** Many times the stakers of any chain. It ends the read of a node that invents keys. */
const MAX_KEYS_PER_MAP = 2_000_000;

/** How many heads are remembered by hash: the one that is followed, and those of nodes that lag. */
const HEADS_KEPT = 4;

const hex = z.string().startsWith('0x');
const header = z.object({ number: z.union([z.int(), hex]).transform(Number) });
const changeSets = z.array(z.object({ changes: z.array(z.tuple([hex, hex.nullable()])) }));
const runtimeVersion = z.object({ specName: z.string(), specVersion: z.int() });

/** A chain with several tokens lists its own first. */
const first = <T>(item: z.ZodType<T>): z.ZodType<T | undefined> =>
  z
    .union([item, z.array(item).transform((items) => items[0])])
    .optional()
    .catch(undefined);
const properties = z.object({
  ss58Format: first(z.int().min(0)),
  tokenSymbol: first(z.string().min(1).max(32)),
  tokenDecimals: first(z.int().min(0).max(38)),
});

export interface ValueOptions {
  /** The most to ask for in one call. */
  batch?: number;
  /** The keys are known to have values, so a node that gives none for one is at fault. */
  arePresent?: boolean;
  /** Whether a key's absence is worth a second question before it is believed. By default it is. */
  isDoubted?: (key: string) => boolean;
}

export interface KeyOptions {
  pageSize?: number;
  /** How many keys the chain says that there are. It saves asking for a page past the last. */
  expected?: Promise<number | null>;
}

/** The RPC methods that we use, with their replies checked. All of them only read. */
export class NodeRpc {
  /** By map, the number of values that has proved to fit in one reply. */
  private readonly batchThatFits = new Map<string, number>();
  private heads: BlockRef[] = [];

  constructor(readonly pool: NodePool) {}

  /** One call while the head stands still, and two when it has moved. A node that lags may be the one to answer. */
  async finalizedHead(): Promise<BlockRef> {
    const found = await this.ask(hash, 'chain_getFinalizedHead');
    const head = this.heads.find((known) => known.hash === found) ?? (await this.blockByHash(found));
    this.heads = [head, ...this.heads.filter((known) => known !== head)].slice(0, HEADS_KEPT);
    return head;
  }

  /** The later of two answers, so that one from a node that lags does not choose the era. */
  async confirmedHead(): Promise<BlockRef> {
    const hashes = await Promise.all([1, 2].map(() => this.ask(hash, 'chain_getFinalizedHead')));
    const heads = await Promise.all([...new Set(hashes)].map((found) => this.blockByHash(found)));
    this.heads = heads.sort((a, b) => b.number - a.number);
    return this.heads[0];
  }

  /** For a block that is no later than a known one. `null` if it is known to be discarded. */
  blockByNumber(number: number): Promise<BlockRef | null> {
    return unlessDiscarded(
      this.pool.ask({ block: number, isStateless: true, send: (node) => numbered(node, number) }),
    );
  }

  /** A block that the user named. */
  async block(at: number | string): Promise<BlockRef> {
    try {
      return await this.pool.ask({
        mayNotExist: true,
        send: (node) => (typeof at === 'number' ? numbered(node, at) : hashed(node, at)),
      });
    } catch (error) {
      if (!(error instanceof BlockUnknown)) throw error;
    }
    if (typeof at === 'number' && at <= (await this.finalizedHead()).number)
      throw new StateDiscarded(`The node at ${this.pool.leader.name} has not kept block ${at}.`);
    const { name, isSyncing } = this.pool.leader;
    if (isSyncing) throw new NodeError(`The node at ${name} is still syncing, and has no block ${at}.`);
    throw new InputError(`The chain has no block ${at}.`);
  }

  chainName(): Promise<string> {
    return this.ask(z.string(), 'system_chain');
  }

  async properties(): Promise<z.infer<typeof properties>> {
    return (await this.ask(properties.nullable(), 'system_properties')) ?? properties.parse({});
  }

  runtimeVersion(block: BlockRef): Promise<z.infer<typeof runtimeVersion>> {
    return this.ask(runtimeVersion, 'state_getRuntimeVersion', block);
  }

  metadata(block: BlockRef): Promise<string> {
    return this.ask(hex, 'state_getMetadata', block);
  }

  /** Pages of the keys under a prefix, in order. */
  async *keys(
    prefix: string,
    block: BlockRef,
    { pageSize = KEYS_PER_PAGE, expected }: KeyOptions = {},
  ): AsyncGenerator<string[]> {
    let seemsComplete = false;
    for (let after: string | null = null, count = 0; ;) {
      let page: string[];
      try {
        page = await this.keyPage(prefix, pageSize, after, block);
      } catch (error) {
        if (!(error instanceof TooBig) || pageSize === 1) throw error;
        pageSize = Math.ceil(pageSize / 2);
        continue;
      }
      if ((count += page.length) > MAX_KEYS_PER_MAP)
        throw new NodeError(`The node at ${this.pool.leader.name} lists storage keys without end.`);
      if (page.length > 0) yield page;
      // A node may give fewer keys than it has, so the end takes two signs: a short page, and then
      // an empty one or the chain's own count.
      if (page.length === 0 && seemsComplete) return;
      seemsComplete = page.length < pageSize;
      if (seemsComplete && count === (await expected)) return;
      after = page.at(-1) ?? after;
    }
  }

  /** The keys' values in their order. */
  async values(
    name: string,
    keys: readonly string[],
    block: BlockRef,
    { batch = KEYS_PER_PAGE, arePresent = false, isDoubted = () => true }: ValueOptions = {},
  ): Promise<(string | null)[]> {
    const values = await this.inBatches(name, keys, block, batch, false);
    for (let doubted = absentAmong(values).filter((at) => isDoubted(keys[at])); doubted.length > 0;) {
      const again = doubted.map((at) => keys[at]);
      const found = await this.inBatches(name, again, block, batch, arePresent);
      doubted.forEach((at, index) => (values[at] = found[index]));
      // A node that has just been caught losing one value may have lost another.
      const left = doubted.filter((at) => values[at] === null);
      doubted = left.length < doubted.length ? left : [];
    }
    return values;
  }

  private keyPage(prefix: string, size: number, after: string | null, block: BlockRef): Promise<string[]> {
    return this.pool.ask({
      block: block.number,
      canSplit: size > 1,
      async send(node) {
        const params = [prefix, size, after, block.hash];
        const page = await callChecked(node, z.array(hex), 'state_getKeysPaged', params);
        const isInOrder = page.every((key, at) => key > (page[at - 1] ?? after ?? ''));
        if (!isInOrder || [page.at(0), page.at(-1)].some((key) => key?.startsWith(prefix) === false))
          throw new BadReply(`The node at ${node.name} lists storage keys out of order.`);
        return page;
      },
    });
  }

  /** At most `batch` to a call, and fewer if replies prove too big. */
  private async inBatches(
    name: string,
    keys: readonly string[],
    block: BlockRef,
    batch: number,
    arePresent: boolean,
  ): Promise<(string | null)[]> {
    const size = Math.min(batch, this.batchThatFits.get(name) ?? batch);
    if (keys.length > size) {
      const parts = Array.from({ length: Math.ceil(keys.length / size) }, (_, at) =>
        keys.slice(at * size, (at + 1) * size),
      );
      return (
        await Promise.all(parts.map((part) => this.inBatches(name, part, block, size, arePresent)))
      ).flat();
    }
    try {
      return await this.pool.ask({
        block: block.number,
        canSplit: keys.length > 1,
        async send(node) {
          const values = await query(node, name, keys, block);
          if (arePresent && values.includes(null))
            throw new BadReply(
              `The node at ${node.name} gives no value for an entry of ${name} that exists.`,
            );
          return values;
        },
      });
    } catch (error) {
      if (!(error instanceof TooBig)) throw error;
      this.batchThatFits.set(
        name,
        Math.min(Math.ceil(keys.length / 2), this.batchThatFits.get(name) ?? Infinity),
      );
      return this.inBatches(name, keys, block, size, arePresent);
    }
  }

  private blockByHash(blockHash: string): Promise<BlockRef> {
    return this.pool.ask({ send: (node) => hashed(node, blockHash) });
  }

  private ask<T>(schema: z.ZodType<T>, method: string, block?: BlockRef): Promise<T> {
    return this.pool.ask({
      block: block?.number,
      send: (node) => callChecked(node, schema, method, block ? [block.hash] : []),
    });
  }
}

const absentAmong = (values: readonly (string | null)[]): number[] =>
  values.includes(null) ? values.flatMap((value, at) => (value === null ? at : [])) : [];

async function numbered(node: Transport, number: number): Promise<BlockRef> {
  const found = await callChecked(node, hash.nullable(), 'chain_getBlockHash', [number]);
  if (found === null) throw new BlockUnknown(`The node at ${node.name} does not know block ${number}.`);
  return { number, hash: found };
}

async function hashed(node: Transport, blockHash: string): Promise<BlockRef> {
  const found = await callChecked(node, header.nullable(), 'chain_getHeader', [blockHash]);
  if (found === null) throw new BlockUnknown(`The node at ${node.name} does not know block ${blockHash}.`);
  return { number: found.number, hash: blockHash };
}

async function query(
  node: Transport,
  name: string,
  keys: readonly string[],
  block: BlockRef,
): Promise<(string | null)[]> {
  const sets = await callChecked(node, changeSets, 'state_queryStorageAt', [keys, block.hash], name).catch(
    (error: unknown) => {
      if (!(error instanceof TooBig) || keys.length > 1) throw error;
      throw new NodeError(
        `One value of ${name} is too big for the node at ${node.name} to send. Use a node with a higher --rpc-max-response-size.`,
      );
    },
  );
  const changes = new Map(sets.flatMap((set) => set.changes));
  return keys.map((key) => {
    const value = changes.get(key);
    if (value === undefined)
      throw new BadReply(`The node at ${node.name} left part of ${name} out of its reply.`);
    return value;
  });
}
