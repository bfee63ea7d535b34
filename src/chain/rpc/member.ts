import { z } from 'zod';
import { NodeError } from '../../messages/errors.js';
import { BlockUnknown, StateDiscarded } from '../errors.js';
import { BlockAvailability } from './block-availability.js';
import type { Endpoint } from './provider.js';
import { BadReply, callChecked, hash } from './reply.js';
import { timeLimitsFor } from './time-limits.js';
import { Transport, type TransportOptions } from './transport.js';

/** How often in a row a node may send nonsense, or not know a block, before that is taken as its answer. */
const TRIES = 8;

/** The pauses while a node catches up with a block. */
const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 2_000;

/** How long the answer to `system_health` may trail another. Some gateways neither serve nor refuse it. */
const HEALTH_GRACE_MS = 3_000;

const health = z.object({ isSyncing: z.boolean() });

export class WrongChain extends NodeError {}

/** What any node of a chain can be asked. */
export interface Request<T> {
  /** The number of the block that it is about, if that is known. */
  block?: number;
  /** It needs only the chain of headers, which a node keeps when it discards state. */
  isStateless?: boolean;
  /** Nobody has vouched for the block, so it is not worth waiting for. */
  mayNotExist?: boolean;
  /** The caller has a smaller request to try if the reply is too big. */
  canSplit?: boolean;
  send(node: Transport): Promise<T>;
}

/** One node of a pool. It is asked nothing until it has shown its chain, and is asked again before it is believed. */
export class Member {
  readonly availability = new BlockAvailability();
  isSyncing = false;
  /** Whether it has ever shown itself to be on the right chain. */
  wasAdmitted = false;
  failure: { error: NodeError; at: number } | null = null;
  private transport: Transport;
  private admission: Promise<void> | null = null;
  private tellsHealth = true;
  private patientRequests = 0;
  private isClosed = false;
  private readonly sleepers = new Set<() => void>();

  constructor(
    private readonly endpoint: Endpoint,
    private readonly options: TransportOptions,
    private readonly isRightChain: (genesisHash: string) => boolean,
  ) {
    this.transport = this.newTransport();
  }

  get name(): string {
    return this.transport.name;
  }

  close(): void {
    this.isClosed = true;
    this.transport.close();
    for (const wake of this.sleepers) wake();
  }

  /** Before it is used again it must show its chain again, as another node may have taken its address. */
  fail(error: NodeError): void {
    this.failure = { error, at: performance.now() };
    this.admission = null;
  }

  /** The next request finds out whether it has caught up. */
  recheckIfSyncing(): void {
    if (this.isSyncing) this.admission = null;
  }

  /** With patience, as when there is no other node, it is given the whole timeout to come back or catch up. */
  async using<T>(isPatient: boolean, job: () => Promise<T>): Promise<T> {
    this.patientRequests += Number(isPatient);
    try {
      await (this.admission ??= this.admit());
      return await job();
    } finally {
      this.patientRequests -= Number(isPatient);
    }
  }

  async answer<T>(request: Request<T>): Promise<T> {
    const { availability } = this;
    const { block } = request;
    let firstMissAt: number | undefined;
    for (let misses = 0; ;) {
      if (block !== undefined && availability.hasDiscarded(block))
        throw new StateDiscarded(`The node at ${this.name} has discarded the state of block ${block}.`);
      try {
        const answer = await request.send(this.transport);
        if (block !== undefined && !request.isStateless) availability.served(block);
        return answer;
      } catch (error) {
        if (block !== undefined && this.meansDiscarded(error, block)) {
          availability.denied(block);
          continue;
        }
        if (!(error instanceof BadReply || error instanceof BlockUnknown)) throw error;
        firstMissAt ??= performance.now();
        if (++misses < TRIES) continue;
        if (error instanceof BadReply || request.mayNotExist || !this.canWait(firstMissAt)) throw error;
        if (misses === TRIES) this.options.onNotice?.(`Waiting for the node at ${this.name} to catch up.`);
        await this.pause(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (misses - TRIES)));
      }
    }
  }

  private meansDiscarded(error: unknown, block: number): boolean {
    return (
      error instanceof StateDiscarded ||
      (error instanceof BlockUnknown && this.availability.isLongPast(block))
    );
  }

  private canWait(since: number): boolean {
    const { timeoutMs } = timeLimitsFor(this.options.timeout, true);
    return this.patientRequests > 0 && !this.isClosed && performance.now() - since < timeoutMs;
  }

  private async admit(): Promise<void> {
    const isSyncing = this.askIfSyncing();
    const genesisHash = await this.answer({
      send: (node) => callChecked(node, hash, 'chain_getBlockHash', [0]),
    });
    if (!this.isRightChain(genesisHash)) {
      this.wasAdmitted = false;
      throw new WrongChain(`The node at ${this.name} serves another chain, of genesis ${genesisHash}.`);
    }
    const told = await this.pause(HEALTH_GRACE_MS, isSyncing);
    if (told === undefined && !this.isClosed) {
      // Or the transport would go on asking.
      this.transport.close();
      this.transport = this.newTransport();
      this.tellsHealth = false;
    }
    this.isSyncing = told ?? false;
    this.wasAdmitted = true;
  }

  private async askIfSyncing(): Promise<boolean> {
    try {
      return this.tellsHealth && (await callChecked(this.transport, health, 'system_health')).isSyncing;
    } catch {
      return false;
    }
  }

  private newTransport(): Transport {
    const { timeout, signal, onNotice } = this.options;
    const isPatient = (): boolean => this.patientRequests > 0;
    return new Transport(this.endpoint, {
      timeout,
      signal,
      onNotice,
      get isSoleNode() {
        return isPatient();
      },
    });
  }

  /** Ends early with the value of `until`, which must not reject, or when the member is closed. */
  private pause<T>(ms: number, until?: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      const wake = (value?: T): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve(value);
      };
      const timer = setTimeout(wake, ms);
      this.sleepers.add(wake);
      void until?.then(wake);
    });
  }
}
