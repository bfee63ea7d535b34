import { z } from 'zod';
import type { Progress } from '../messages/progress.js';
import type { BlockRef, Snapshot } from '../model/snapshot.js';
import { MAX_SS58_PREFIX } from '../model/ss58.js';
import type { NodeList } from './endpoint.js';
import { ProgressMeter } from './progress-meter.js';
import { NodeRpc } from './rpc/node.js';
import { NodePool } from './rpc/pool.js';
import type { TransportOptions } from './rpc/transport.js';
import { Runtime } from './runtime.js';
import { electionReaderFor } from './staking/detect.js';
import type { LimitOverrides, Position } from './staking/kind.js';
import { BlockState } from './state.js';
import { Timeline, type Marker } from './timeline.js';

export interface ConnectionOptions extends TransportOptions, LimitOverrides {
  onProgress?: (progress: Progress) => void;
}

type ChainDescription = Pick<Snapshot, 'chain' | 'token' | 'ss58Prefix' | 'poolsPalletId'>;

/** One chain's nodes, and what has been learnt of it that does not change from block to block. */
export class Connection {
  readonly rpc: NodeRpc;
  readonly entries: ProgressMeter;
  private readonly probes: ProgressMeter;
  private latest: { runtime: Runtime; specVersion: number } | null = null;
  private about: {
    name: string;
    properties: Awaited<ReturnType<NodeRpc['properties']>>;
  } | null = null;

  constructor(
    nodes: NodeList,
    readonly options: ConnectionOptions,
  ) {
    this.rpc = new NodeRpc(new NodePool(nodes, options));
    this.entries = new ProgressMeter('Reading storage entries', options.onProgress);
    this.probes = new ProgressMeter('Searching blocks', options.onProgress);
  }

  close(): void {
    this.rpc.pool.close();
  }

  timelineTo(head: BlockRef): Timeline {
    return new Timeline(this.rpc, head, this.probes);
  }

  /**
   * Metadata is fetched for each block, since governance can change a constant without an upgrade.
   * With `typesOnly`, that of an earlier block with the same runtime will do.
   */
  async positionAt(marker: Marker, typesOnly = false): Promise<Position> {
    const { rpc, latest } = this;
    const { block } = marker;
    const [version, fetched] = await Promise.all([
      rpc.runtimeVersion(block),
      typesOnly ? null : rpc.metadata(block),
    ]);
    const known = latest?.specVersion === version.specVersion ? latest.runtime.metadataHex : null;
    const metadata = fetched ?? known ?? (await rpc.metadata(block));
    const runtime = metadata === latest?.runtime.metadataHex ? latest.runtime : Runtime.of(metadata);
    this.latest = { runtime, specVersion: version.specVersion };
    const state = new BlockState({
      rpc,
      block,
      runtime,
      ...version,
      onEntries: (count) => this.entries.advance(count),
    });
    return { state, marker, election: electionReaderFor(state, marker) };
  }

  async describeChainAt({ state, election }: Position): Promise<ChainDescription> {
    if (!this.about) {
      const [name, properties] = await Promise.all([this.rpc.chainName(), this.rpc.properties()]);
      this.about = { name, properties };
    }
    const { name, properties } = this.about;
    const { specName, specVersion } = state.context;
    const { tokenSymbol, tokenDecimals } = properties;
    const prefix = state.runtime.constant('System', 'SS58Prefix', z.number()) ?? properties.ss58Format;
    return {
      chain: {
        name,
        specName,
        specVersion,
        genesisHash: this.rpc.pool.genesisHash ?? '',
        staking: election.kind,
        synthetic: false,
      },
      token:
        tokenSymbol && tokenDecimals !== undefined ? { symbol: tokenSymbol, decimals: tokenDecimals } : null,
      ss58Prefix: prefix !== undefined && prefix <= MAX_SS58_PREFIX ? prefix : null,
      poolsPalletId: state.runtime.constant('NominationPools', 'PalletId', z.string()),
    };
  }
}
