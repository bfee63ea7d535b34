import { MAX_BLOCK_TIME, type BlockRef } from '../model/snapshot.js';
import { unlessDiscarded } from './errors.js';
import type { ProgressMeter } from './progress-meter.js';
import type { NodeRpc } from './rpc/node.js';
import { plainKey } from './runtime.js';

/** Where staking stood at the end of a block. An era that is absent is −1. */
export interface Marker {
  block: BlockRef;
  /** When it was made, in milliseconds since 1970. `null` for a genesis, or a chain with no clock. */
  time: number | null;
  currentEra: number;
  activeEra: number;
  asyncRound: number;
  classicRound: number;
  /** Whether either election pallet is in any phase but `Off`. */
  isElecting: boolean;
  isSnapshotting: boolean;
  isExportingLastPage: boolean;
  isEmergency: boolean;
  hasMoved: boolean;
}

/** These have kept their encodings through every runtime, so a probe needs no metadata. */
const KEYS = [
  plainKey('Staking', 'CurrentEra'),
  plainKey('Staking', 'ActiveEra'),
  plainKey('MultiBlockElection', 'Round'),
  plainKey('MultiBlockElection', 'CurrentPhase'),
  plainKey('ElectionProviderMultiPhase', 'Round'),
  plainKey('ElectionProviderMultiPhase', 'CurrentPhase'),
  plainKey('StakingAhClient', 'Mode'),
  plainKey('Timestamp', 'Now'),
];

const SNAPSHOT_OF_ANY_PAGE = '0x04';
const EXPORT_OF_PAGE_0 = '0x0600000000';
const ASYNC_EMERGENCY = '0x07';
const CLASSIC_EMERGENCY = '0x03';

const leadingU32 = (value: string | null, absent: number): number =>
  value === null ? absent : Buffer.from(value.slice(2, 10).padEnd(8, '0'), 'hex').readUInt32LE();

function timeIn(value: string | null): number | null {
  const bytes = Buffer.from(value?.slice(2) ?? '', 'hex');
  const ms = bytes.length === 8 ? bytes.readBigUInt64LE() : 0n;
  return ms > 0n && ms <= MAX_BLOCK_TIME ? Number(ms) : null;
}

/** `Off` and `Passive` are their enums' first variants, and what an absent value means. */
const isPastFirstVariant = (value: string | null): boolean => value !== null && value !== '0x00';

/** The most that a bisection takes. */
const stepsBetween = (low: number, high: number): number => Math.ceil(Math.log2(Math.max(1, high - low)));

/** Finds blocks up to a head by bisection, and remembers each probe so that later searches start narrow. */
export class Timeline {
  private readonly markers = new Map<number, Marker | null>();
  /** The keys that any probe has found a value for. */
  private readonly everSet = new Set<string>();

  constructor(
    private readonly rpc: NodeRpc,
    readonly head: BlockRef,
    private readonly meter: ProgressMeter,
  ) {}

  async atHead(): Promise<Marker> {
    const marker = this.markers.get(this.head.number) ?? (await this.probe(this.head));
    this.markers.set(this.head.number, marker);
    return marker;
  }

  /** Later searches ask again for the blocks that were found discarded. */
  forgetDiscarded(): void {
    for (const [number, marker] of this.markers) if (!marker) this.markers.delete(number);
  }

  /** `null` if the node has discarded the block's state, or the block is past the head. */
  async at(number: number): Promise<Marker | null> {
    if (number < 0 || number > this.head.number) return null;
    let marker = this.markers.get(number);
    if (marker === undefined) {
      const block = await this.rpc.blockByNumber(number);
      marker = block && (await unlessDiscarded(this.probe(block)));
      this.markers.set(number, marker);
    }
    return marker;
  }

  /**
   * The first block at which a test holds that, once true, stays true as far as `last`; `last` itself if
   * none before does. Discarded blocks fail the test, so on a pruned node the block before may be one.
   */
  async first(holds: (marker: Marker) => boolean, last?: Marker): Promise<Marker> {
    let high = last ?? (await this.atHead());
    let low = -1;
    for (const marker of this.markers.values()) {
      if (marker && marker.block.number < high.block.number && holds(marker)) high = marker;
    }
    for (const number of this.markers.keys()) if (number < high.block.number) low = Math.max(low, number);

    return this.meter.during(stepsBetween(low, high.block.number), async () => {
      while (high.block.number - low > 1) {
        const middle = Math.floor((low + high.block.number) / 2);
        const marker = await this.at(middle);
        this.meter.advance(1);
        if (marker && holds(marker)) high = marker;
        else low = middle;
      }
      return high;
    });
  }

  private async probe(block: BlockRef): Promise<Marker> {
    // Every chain lacks some of the keys, so past the head's probe only a surprising absence is asked about again.
    const isDoubted = (key: string): boolean => block === this.head || this.everSet.has(key);
    const values = await this.rpc.values('the eras', KEYS, block, { isDoubted });
    for (const [at, key] of KEYS.entries()) if (values[at] !== null) this.everSet.add(key);
    const [currentEra, activeEra, asyncRound, asyncPhase, classicRound, classicPhase, mode, now] = values;
    return {
      block,
      time: timeIn(now),
      currentEra: leadingU32(currentEra, -1),
      activeEra: leadingU32(activeEra, -1),
      asyncRound: leadingU32(asyncRound, 0),
      classicRound: leadingU32(classicRound, 1),
      isElecting: isPastFirstVariant(asyncPhase) || isPastFirstVariant(classicPhase),
      isSnapshotting: asyncPhase?.startsWith(SNAPSHOT_OF_ANY_PAGE) ?? false,
      isExportingLastPage: asyncPhase === EXPORT_OF_PAGE_0,
      isEmergency: asyncPhase === ASYNC_EMERGENCY || classicPhase === CLASSIC_EMERGENCY,
      hasMoved: isPastFirstVariant(mode),
    };
  }
}
