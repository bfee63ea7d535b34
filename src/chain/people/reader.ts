import { NodeError } from '../../messages/errors.js';
import type { AccountId, Identity } from '../../model/snapshot.js';
import type { NodeList } from '../endpoint.js';
import { NodeRpc } from '../rpc/node.js';
import { NodePool } from '../rpc/pool.js';
import type { TransportOptions } from '../rpc/transport.js';
import { Runtime } from '../runtime.js';
import { readIdentities } from './identities.js';

/** An answer can do without names, so it waits less for them: in seconds, with no progress, and in all. */
const PATIENCE = 3;
const DEADLINE = 10;

/** Reads today's identities. Each read has a connection of its own, so there is nothing to close. */
export class PeopleReader {
  private latest: { runtime: Runtime; version: string } | null = null;

  constructor(private readonly options: Pick<TransportOptions, 'timeout' | 'signal'>) {}

  async read(nodes: NodeList, accounts: readonly AccountId[]): Promise<Identity[]> {
    const { timeout = PATIENCE, signal } = this.options;
    signal?.throwIfAborted();
    const pool = new NodePool(nodes, { timeout: Math.min(timeout, PATIENCE), signal });
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_, reject) => {
      const tooSlow = (): void =>
        reject(new NodeError(`The node at ${pool.leader.name} took more than ${DEADLINE} seconds.`));
      timer = setTimeout(tooSlow, DEADLINE * 1000);
    });
    try {
      return await Promise.race([this.readFrom(new NodeRpc(pool), accounts), deadline]);
    } finally {
      clearTimeout(timer);
      pool.close();
    }
  }

  private async readFrom(rpc: NodeRpc, accounts: readonly AccountId[]): Promise<Identity[]> {
    const block = await rpc.finalizedHead();
    const [{ specName, specVersion }, metadata] = await Promise.all([
      rpc.runtimeVersion(block),
      this.latest ? null : rpc.metadata(block),
    ]);
    const version = `${specName} ${specVersion}`;
    if (this.latest?.version !== version)
      this.latest = { runtime: new Runtime(metadata ?? (await rpc.metadata(block))), version };
    const { runtime } = this.latest;
    if (!runtime.isKeyedByAccount32('Identity', 'IdentityOf'))
      throw new NodeError(`The chain at ${rpc.pool.leader.name} keeps no identities.`);
    return readIdentities({ rpc, block, runtime }, accounts);
  }
}
