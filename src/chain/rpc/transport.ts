import { publicName, withoutKeysOf, withoutUrlKeys } from '../endpoint.js';
import { BlockUnknown, NodeError, StateDiscarded, TooBig } from '../errors.js';
import { classify, type Failure } from './failure.js';
import { openLink, type Link } from './link.js';
import type { Endpoint } from './provider.js';
import { CallWindow } from './window.js';

const DEFAULT_TIMEOUT_SECONDS = 60;

const FIRST_BACKOFF_MS = 20;
const LONGEST_BACKOFF_MS = 5_000;

/** How long a call may go unanswered before it is sent again, with no reply of its kind to judge by. */
const FIRST_PATIENCE_MS = 2_000;
const LEAST_PATIENCE_MS = 400;

/** The silence after which the connection is replaced. A new one that is silent too gets four times as long. */
const DEAD_SOCKET_MS = 10_000;

interface Call {
  method: string;
  params: unknown[];
  kind: string;
}

type Reply = { value: unknown } | { failure: Failure };

export interface TransportOptions {
  timeout?: number;
  signal?: AbortSignal;
  /** Hears of a wait that the node has asked for. */
  onNotice?: (message: string) => void;
}

export interface EndpointOptions extends TransportOptions {
  /** If false, a node that cannot be reached, or asks for a long wait, soon fails with a `NodeError`. */
  isSoleNode?: boolean;
}

/**
 * Gets each call answered by a node that may refuse it, drop it or ignore it. Every call only reads,
 * so any may be sent again. It fails only once the node has answered nothing for `timeout` seconds.
 */
export class Transport {
  readonly name: string;
  private readonly timeoutMs: number;
  private readonly window = new CallWindow();
  private readonly slowReplyMs = new Map<string, number>();
  private readonly sleepers = new Set<() => void>();
  private pending = 0;
  private lastProgress = 0;
  private lastHangUp = 0;
  private hasAnswered = false;
  private isClosed = false;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly options: EndpointOptions = {},
    private readonly link: Link = openLink(endpoint),
  ) {
    this.name = endpoint instanceof URL ? publicName(endpoint) : 'the given provider';
    this.timeoutMs = (options.timeout ?? DEFAULT_TIMEOUT_SECONDS) * 1000;
    options.signal?.addEventListener('abort', this.close);
  }

  /** Calls of one `kind` take about as long as one another, which tells a slow answer from none. */
  async call(method: string, params: unknown[] = [], kind = method): Promise<unknown> {
    // Time in which nothing was asked does not count against the node.
    if (this.pending++ === 0) this.lastProgress = performance.now();
    try {
      return await this.persist({ method, params, kind });
    } finally {
      this.pending--;
    }
  }

  readonly close = (): void => {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.close);
    this.link.hangUp();
    for (const wake of this.sleepers) wake();
  };

  private async persist(call: Call): Promise<unknown> {
    /** A slow answer to an earlier attempt is as good as any. */
    const overdue: Promise<Reply>[] = [];
    let cause = 'it does not answer';
    for (let attempts = 0; ; attempts++) {
      const reply = await this.window.run(async () => {
        this.checkStillWanted(cause);
        return this.attempt(call, overdue);
      });
      if (reply && 'value' in reply) return reply.value;
      if (!reply) continue;
      cause = (
        this.endpoint instanceof URL
          ? withoutKeysOf(this.endpoint, reply.failure.cause)
          : withoutUrlKeys(reply.failure.cause)
      ).slice(0, 200);
      this.throwIfFinal(reply.failure.kind, call.method, cause);
      this.window.narrow();
      await this.pause(Math.min(LONGEST_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** attempts), []);
    }
  }

  /** Gives nothing if the node stays silent, and adds the attempt to `overdue`. */
  private async attempt(
    { method, params, kind }: Call,
    overdue: Promise<Reply>[],
  ): Promise<Reply | undefined> {
    const sentAt = performance.now();
    const sent = this.link.send(method, params).then(
      (value): Reply => {
        this.recordAnswer(kind, sentAt);
        return { value };
      },
      (error: unknown): Reply => ({ failure: classify(error) }),
    );
    const slow = this.slowReplyMs.get(kind);
    const patience = slow === undefined ? FIRST_PATIENCE_MS : Math.max(LEAST_PATIENCE_MS, 4 * slow);
    const reply = await this.pause(Math.min(patience, this.timeoutMs / 4) * 2 ** overdue.length, [
      sent,
      ...overdue,
    ]);
    if (reply) return reply;

    overdue.push(sent.then((late) => ('value' in late ? late : new Promise<never>(() => undefined))));
    // A long silence to everything is a socket that died without closing, or one reply on a very slow line.
    const silence = performance.now() - Math.max(this.lastProgress, this.lastHangUp);
    if (
      silence >
      Math.min(DEAD_SOCKET_MS, this.timeoutMs / 4) * (this.lastHangUp > this.lastProgress ? 4 : 1)
    ) {
      this.lastHangUp = performance.now();
      this.link.hangUp();
    }
    return undefined;
  }

  private recordAnswer(kind: string, sentAt: number): void {
    this.hasAnswered = true;
    this.lastProgress = performance.now();
    this.window.widen();
    this.slowReplyMs.set(kind, Math.max(this.lastProgress - sentAt, 0.9 * (this.slowReplyMs.get(kind) ?? 0)));
  }

  private throwIfFinal(kind: Failure['kind'], method: string, cause: string): void {
    if (kind === 'discarded' || kind === 'unknown-block' || kind === 'too-big')
      this.lastProgress = performance.now();
    if (kind === 'discarded')
      throw new StateDiscarded(`The node at ${this.name} has discarded the block's state.`);
    if (kind === 'unknown-block') throw new BlockUnknown(`The node at ${this.name} does not know the block.`);
    if (kind === 'too-big')
      throw new TooBig(`The reply to ${method} is too big for the node at ${this.name} (${cause}).`);
    if (kind === 'refused') throw new NodeError(`The node at ${this.name} refused ${method}: ${cause}.`);
    if (kind === 'no-node' && (!this.hasAnswered || this.options.isSoleNode === false))
      throw new NodeError(`Cannot reach a node at ${this.name}: ${cause}.`);
  }

  private checkStillWanted(cause: string): void {
    this.options.signal?.throwIfAborted();
    if (this.isClosed) throw new NodeError(`The connection to ${this.name} was closed.`);
    if (this.timeLeft() <= 0) {
      throw new NodeError(
        `The node at ${this.name} made no progress for ${this.timeoutMs / 1000} s: ${cause}.`,
      );
    }
  }

  private timeLeft(): number {
    return this.lastProgress + this.timeoutMs - performance.now();
  }

  /** Waits for the first of the replies, but no longer than `ms`, the timeout or the transport lasts. */
  private pause(ms: number, replies: readonly Promise<Reply>[]): Promise<Reply | undefined> {
    if (this.isClosed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const wake = (reply?: Reply): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve(reply);
      };
      // After a long computation timers run before sockets, so a waiting reply gets one turn to arrive.
      const timer = setTimeout(() => setImmediate(wake), Math.max(1, Math.min(ms, this.timeLeft())));
      this.sleepers.add(wake);
      for (const reply of replies) void reply.then(wake);
    });
  }
}
