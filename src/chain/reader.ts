import { InputError, NodeError } from '../messages/errors.js';
import type { CallRequest, ReadCalls } from '../model/call.js';
import type { RewardHistory, RewardRequest } from '../model/rewards.js';
import type { BlockRef, PastEra, Snapshot } from '../model/snapshot.js';
import { Connection, type ConnectionOptions } from './connection.js';
import { readDecidedEra } from './decided-era.js';
import { findBlockBeforeMove } from './election-blocks.js';
import type { NodeList } from './endpoint.js';
import { BlockUnknown, StateDiscarded, unlessDiscarded } from './errors.js';
import { estimateEntries, type ReadParts } from './estimate-entries.js';
import { readInputHash } from './input-hash.js';
import { readNextEra } from './next-era.js';
import { readOnRequest, type SectionRequest } from './on-request.js';
import { readPastEra } from './past-era.js';
import { readRewardHistory } from './rewards/history.js';
import type { Phase } from './staking/items.js';
import type { Position } from './staking/kind.js';
import type { Timeline } from './timeline.js';

/** How often a read starts again on a newer head before the node is given up. */
const MAX_RESTARTS = 4;

export interface ChainStatus {
  block: BlockRef;
  /** Its name and genesis hash. */
  chain: string;
  latestDecidedEra: number;
  round: number | null;
  phase: Phase | null;
  /** No election is running for the next era, and governance must act. */
  isStuck: boolean;
  /** Changes if the chain takes its snapshot again. `null` while it holds none. */
  inputHash: string | null;
}

interface ReadOptions extends SectionRequest {
  /**
   * Also read what only advice and dry runs need: the pools and, where the input is frozen, what has
   * changed since. That takes a second pass over the ledgers and nominations. Default: true.
   */
  withToday?: boolean;
}

export interface ReaderOptions extends ConnectionOptions {
  at?: number | string;
  /** Adds to each snapshot what another chain holds. */
  finish?: (snapshot: Snapshot) => Promise<Snapshot>;
}

interface Pin {
  timeline: Timeline;
  head: Position;
}

/**
 * From a node to snapshots. Reads are pinned to one block: `at`, or else the finalized head at the
 * first read. If the node discards that head in mid-read, the read starts again on a newer one.
 */
export class ChainReader {
  private readonly connection: Connection;
  private timeline: Timeline | null = null;
  private pin: Pin | null = null;
  /** The node that named the head, if it was syncing. */
  private syncingNode: string | null = null;

  constructor(
    nodes: NodeList,
    private readonly options: ReaderOptions,
  ) {
    this.connection = new Connection(nodes, options);
  }

  close(): void {
    this.connection.close();
  }

  /**
   * Pins later reads to the finalized head, and says whether it has moved. Blocks that were found
   * discarded are asked for again after this, so a read that lacked them may do better.
   */
  async followHead(): Promise<boolean> {
    const { rpc } = this.connection;
    rpc.pool.forgetDiscarded();
    this.timeline?.forgetDiscarded();
    if (this.timeline && this.syncingNode !== null) rpc.pool.recheckSyncing();
    const head = await (this.timeline ? rpc.finalizedHead() : rpc.confirmedHead());
    // Behind a load balancer, a node that lags may answer.
    if (this.timeline && head.number <= this.timeline.head.number) return false;
    this.moveTo(head);
    return true;
  }

  /** That of the followed head, or 0 before there is one. */
  get headNumber(): number {
    return this.timeline?.head.number ?? 0;
  }

  /** Which chain answers, with no read of its state. */
  async identify(): Promise<{ name: string; genesisHash: string }> {
    const { rpc } = this.connection;
    const name = await rpc.chainName();
    return { name, genesisHash: rpc.pool.genesisHash ?? '' };
  }

  /** Raw storage at the followed head, in one call. An absent value is not asked for again. */
  valuesAtHead(keys: readonly string[]): Promise<(string | null)[]> {
    return this.restarting(({ head }) =>
      this.connection.rpc.values('the watched keys', keys, head, { isDoubted: () => false }),
    );
  }

  /** A few small reads, cheap enough for every block. */
  status(): Promise<ChainStatus> {
    return this.restarting(async (timeline) => {
      const head =
        this.pin?.timeline === timeline
          ? this.pin.head
          : await this.connection.positionAt(await timeline.atHead(), true);
      const [{ chain }, latestDecidedEra, phase, inputHash] = await Promise.all([
        this.connection.describeChainAt(head),
        head.election.latestDecidedEra(),
        head.election.phase(),
        readInputHash(head),
      ]);
      return {
        block: timeline.head,
        chain: `${chain?.name} ${chain?.genesisHash}`,
        latestDecidedEra,
        round: head.election.round,
        phase,
        isStuck: await head.election.isStuck(),
        inputHash,
      };
    });
  }

  /** The given era, or else the earliest whose exposures are not complete. */
  read(era?: number, { withToday = true, ...request }: ReadOptions = {}): Promise<Snapshot> {
    return this.restarting(async (timeline) =>
      this.withSections(await this.readEra(timeline, era, withToday), request),
    ).then(this.options.finish);
  }

  /** Adds sections to an earlier read, at its own block. `null` if the node no longer has that block. */
  async extend(snapshot: Snapshot, request: SectionRequest): Promise<Snapshot | null> {
    try {
      return await this.withSections(snapshot, request);
    } catch (error) {
      if (error instanceof StateDiscarded || error instanceof BlockUnknown) return null;
      throw error;
    }
  }

  /** The given era, or else the latest whose exposures are complete, with only what an audit needs. */
  readForAudit(era?: number): Promise<Snapshot> {
    return this.restarting(async (timeline) => {
      const { latest, ...pin } = await this.pinFor(timeline, era);
      if (era !== undefined && era > latest) {
        throw new InputError(
          `Era ${era} is not decided yet. The latest whose exposures are complete is era ${latest}.`,
        );
      }
      const parts = { withQueue: false, withToday: false };
      return this.metered(pin.head, parts, () =>
        readDecidedEra(this.connection, pin.timeline, pin.head, { era: era ?? latest, ...parts }),
      );
    }).then(this.options.finish);
  }

  /** An era that is decided, by default the latest, with the state that it could have been predicted from. */
  readPastEra(era: number | undefined, request: SectionRequest): Promise<PastEra> {
    return this.restarting(async (timeline) => {
      const { latest, ...pin } = await this.pinFor(timeline, era);
      const asked = { ...request, era: era ?? latest };
      const { before, decided } = await readPastEra(this.connection, pin.timeline, pin.head, asked);
      return { before, decided: { ...decided, notes: [...decided.notes, ...this.notesOnSync(pin.head)] } };
    });
  }

  /** What some accounts earned in finished eras. */
  readRewards(request: RewardRequest): Promise<RewardHistory> {
    return this.restarting(async (timeline) => {
      const { head } = await this.pinAtHead(timeline);
      const notes = this.notesOnSync(head);
      return { ...(await readRewardHistory(this.connection, head, request)), notes };
    });
  }

  private async readEra(timeline: Timeline, era: number | undefined, withToday: boolean): Promise<Snapshot> {
    const { latest, ...pin } = await this.pinFor(timeline, era);
    if (era !== undefined && era <= latest) {
      // Today has no bearing on an era that a later one has superseded.
      const isCurrent = era === latest && pin.timeline === timeline;
      const parts = { withQueue: true, withToday: withToday && isCurrent };
      return this.metered(pin.head, parts, () =>
        readDecidedEra(this.connection, pin.timeline, pin.head, { era, ...parts }),
      );
    }
    if (era !== undefined && era > latest + 1) {
      throw new InputError(`Era ${era} is too far ahead: the next election is for era ${latest + 1}.`);
    }
    const parts = { withQueue: true, withToday: withToday && pin.head.marker.isElecting };
    return this.metered(pin.head, parts, () =>
      readNextEra(this.connection, pin.timeline, pin.head, withToday),
    );
  }

  private async withSections(snapshot: Snapshot, request: SectionRequest): Promise<Snapshot> {
    const { connection, pin } = this;
    const positionAt = async (block: BlockRef): Promise<Position> =>
      pin?.head.state.block.hash === block.hash
        ? pin.head
        : connection.positionAt(await connection.timelineTo(block).atHead());
    return { ...snapshot, ...(await readOnRequest(connection, snapshot, request, positionAt)) };
  }

  /** At the pinned block, or at that of a snapshot that was read earlier. */
  async readCalls(requests: readonly CallRequest[], block?: BlockRef): Promise<ReadCalls> {
    const { readCalls } = await import('./calls/read.js');
    return this.restarting(async (timeline) => {
      const { head } = await this.pinAtHead(block ? this.connection.timelineTo(block) : timeline);
      return readCalls(head, requests);
    });
  }

  private async metered(head: Position, parts: ReadParts, read: () => Promise<Snapshot>): Promise<Snapshot> {
    const notes = this.notesOnSync(head);
    const snapshot = await (this.options.onProgress
      ? this.connection.entries.during(await estimateEntries(head.state, parts), read)
      : read());
    return { ...snapshot, notes: [...snapshot.notes, ...notes] };
  }

  private notesOnSync(head: Position): string[] {
    const { syncingNode, timeline } = this;
    if (syncingNode === null) return [];
    const caveat = `The node at ${syncingNode} is still syncing, so it is behind the chain. This answer goes by its block ${timeline?.head.number ?? head.state.block.number}, and may be out of date.`;
    return [caveat];
  }

  /** A relay chain whose staking has moved still answers for the eras before the move. */
  private async pinFor(timeline: Timeline, era: number | undefined): Promise<Pin & { latest: number }> {
    const marker = await timeline.atHead();
    const eve = marker.hasMoved && era !== undefined ? await findBlockBeforeMove(timeline) : null;
    const pin =
      eve && era !== undefined && era <= eve.currentEra
        ? { timeline: this.connection.timelineTo(eve.block), head: await this.connection.positionAt(eve) }
        : await this.pinAtHead(timeline);
    return { ...pin, latest: await pin.head.election.latestDecidedEra() };
  }

  private async pinAtHead(timeline: Timeline): Promise<Pin> {
    if (this.pin?.timeline !== timeline)
      this.pin = { timeline, head: await this.connection.positionAt(await timeline.atHead()) };
    return this.pin;
  }

  private moveTo(head: BlockRef): Timeline {
    const { name, isSyncing } = this.connection.rpc.pool.leader;
    this.syncingNode = isSyncing && this.options.at === undefined ? name : null;
    this.pin = null;
    return (this.timeline = this.connection.timelineTo(head));
  }

  private async restarting<T>(read: (timeline: Timeline) => Promise<T>): Promise<T> {
    const { rpc } = this.connection;
    const { at } = this.options;
    for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
      let { timeline } = this;
      try {
        timeline ??= this.moveTo(await (at === undefined ? rpc.confirmedHead() : rpc.block(at)));
        return await read(timeline);
      } catch (error) {
        // The node may have been replaced by one with a shorter chain, whose head would never seem newer.
        if (error instanceof BlockUnknown) this.timeline = null;
        if (!(error instanceof StateDiscarded)) throw error;
        if (at !== undefined) {
          throw new InputError(
            `The node has discarded the state of block ${at}, or of one that it depends on. Use an archive node.`,
          );
        }
        // Another read may have moved on already.
        if (timeline && timeline === this.timeline) await this.moveOnFrom(timeline.head);
      }
    }
    throw new StateDiscarded(
      `The node at ${rpc.pool.leader.name} discards blocks faster than they can be read. Use an archive node.`,
    );
  }

  private async moveOnFrom(old: BlockRef): Promise<void> {
    const { rpc } = this.connection;
    const head = await rpc.confirmedHead();
    if (head.hash === old.hash && !(await unlessDiscarded(rpc.runtimeVersion(head)))) {
      throw new NodeError(
        `The node at ${rpc.pool.leader.name} has lost the state of its own finalized head, block ${head.number}.`,
      );
    }
    rpc.pool.forgetDiscarded();
    this.moveTo(head);
  }
}
