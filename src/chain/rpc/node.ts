import { z } from 'zod';
import { InputError } from '../../messages/errors.js';
import type { BlockRef } from '../../model/snapshot.js';
import { NodeError, StateDiscarded, TooBig } from '../errors.js';
import type { Transport } from './transport.js';

/** The most that `state_getKeysPaged` allows. */
const KEYS_PER_PAGE = 1_000;

/** Many times the stakers of any chain. It ends the read of a node that invents keys. */
const MAX_KEYS_PER_MAP = 2_000_000;

const hash = z.string().regex(/^0x[0-9a-f]{64}$/);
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

/** The RPC methods that we use, with their replies checked. All of them only read. */
export class NodeRpc {
  /** By map, the number of values that has proved to fit in one reply. */
  private readonly batchThatFits = new Map<string, number>();

  constructor(readonly transport: Transport) {}

  async finalizedHead(): Promise<BlockRef> {
    const head = await this.blockByHash(await this.ask(hash, 'chain_getFinalizedHead'));
    // Behind a load balancer, the next call may reach a node that is a block behind.
    if (!head)
      throw new StateDiscarded(`The node at ${this.transport.name} does not know its own finalized head.`);
    return head;
  }

  async blockByNumber(number: number): Promise<BlockRef | null> {
    const found = await this.ask(hash.nullable(), 'chain_getBlockHash', number);
    return found === null ? null : { number, hash: found };
  }

  async blockByHash(blockHash: string): Promise<BlockRef | null> {
    const found = await this.ask(header.nullable(), 'chain_getHeader', blockHash);
    return found && { number: found.number, hash: blockHash };
  }

  async block(at: number | string): Promise<BlockRef> {
    const block = await (typeof at === 'number' ? this.blockByNumber(at) : this.blockByHash(at));
    if (!block) throw new InputError(`The chain has no block ${at}.`);
    return block;
  }

  chainName(): Promise<string> {
    return this.ask(z.string(), 'system_chain');
  }

  async properties(): Promise<z.infer<typeof properties>> {
    return (await this.ask(properties.nullable(), 'system_properties')) ?? properties.parse({});
  }

  runtimeVersion(block: BlockRef): Promise<z.infer<typeof runtimeVersion>> {
    return this.ask(runtimeVersion, 'state_getRuntimeVersion', block.hash);
  }

  metadata(block: BlockRef): Promise<string> {
    return this.ask(hex, 'state_getMetadata', block.hash);
  }

  /** Pages of the keys under a prefix, in order. */
  async *keys(prefix: string, block: BlockRef, pageSize = KEYS_PER_PAGE): AsyncGenerator<string[]> {
    for (let after: string | null = null, count = 0; ;) {
      let page: string[];
      try {
        page = await this.ask(z.array(hex), 'state_getKeysPaged', prefix, pageSize, after, block.hash);
      } catch (error) {
        if (!(error instanceof TooBig) || pageSize === 1) throw error;
        pageSize = Math.ceil(pageSize / 2);
        continue;
      }
      // A node may give fewer keys than were asked for, so only an empty page is the end.
      if (page.length === 0) return;
      const last = page[page.length - 1];
      if (last <= (after ?? '') || !last.startsWith(prefix) || (count += page.length) > MAX_KEYS_PER_MAP) {
        throw new NodeError(
          `The node at ${this.transport.name} lists storage keys out of order, or without end.`,
        );
      }
      yield page;
      after = last;
    }
  }

  /** The keys' values in their order, at most `batch` to a call, and fewer if replies prove too big. */
  async values(
    name: string,
    keys: readonly string[],
    block: BlockRef,
    batch = KEYS_PER_PAGE,
  ): Promise<(string | null)[]> {
    const size = Math.min(batch, this.batchThatFits.get(name) ?? batch);
    if (keys.length > size) {
      const parts = Array.from({ length: Math.ceil(keys.length / size) }, (_, at) =>
        keys.slice(at * size, (at + 1) * size),
      );
      return (await Promise.all(parts.map((part) => this.values(name, part, block)))).flat();
    }
    try {
      const method = 'state_queryStorageAt';
      const reply = await this.transport.call(method, [keys, block.hash], name);
      const changes = new Map(this.check(changeSets, method, reply).flatMap((set) => set.changes));
      return keys.map((key) => {
        const value = changes.get(key);
        if (value === undefined)
          throw new NodeError(`The node at ${this.transport.name} left part of ${name} out of its reply.`);
        return value;
      });
    } catch (error) {
      if (!(error instanceof TooBig)) throw error;
      if (keys.length === 1) {
        throw new NodeError(
          `One value of ${name} is too big for the node at ${this.transport.name} to send. Use a node with a higher --rpc-max-response-size.`,
        );
      }
      this.batchThatFits.set(
        name,
        Math.min(Math.ceil(keys.length / 2), this.batchThatFits.get(name) ?? Infinity),
      );
      return this.values(name, keys, block);
    }
  }

  private async ask<T>(schema: z.ZodType<T>, method: string, ...params: unknown[]): Promise<T> {
    return this.check(schema, method, await this.transport.call(method, params));
  }

  private check<T>(schema: z.ZodType<T>, method: string, answer: unknown): T {
    const reply = schema.safeParse(answer);
    if (!reply.success)
      throw new NodeError(
        `The node at ${this.transport.name} sent a reply to ${method} that makes no sense.`,
      );
    return reply.data;
  }
}
