import { NodeError } from '../../messages/errors.js';
import { publicName, withoutKeysOf, withoutUrlKeys } from '../endpoint.js';
import { BlockUnknown, StateDiscarded, TooBig } from '../errors.js';
import { classify, NO_ANSWER, type Failure } from './failure.js';
import type { Link } from './link.js';
import { openLink } from './open-link.js';
import { urlOf, type Endpoint } from './provider.js';
import { RequestedWait } from './requested-wait.js';
import { timeLimitsFor, type TimeLimits } from './time-limits.js';
import { CallWindow } from './window.js';

const FIRST_BACKOFF_MS = 20;
const LONGEST_BACKOFF_MS = 5_000;

/** How long the line may be quiet before a call is sent again, with no reply of its kind to judge by. */
const FIRST_PATIENCE_MS = 2_000;
const LEAST_PATIENCE_MS = 400;

/** The silence after which the connection is replaced. A new one that is silent too gets four times as long. */
const DEAD_SOCKET_MS = 10_000;

/** With other nodes to turn to, a call may fail this often while nothing else is answered. */
const FAILURES_AMONG_OTHERS = 6;

interface Call {
  method: string;
  params: unknown[];
  kind: string;
  /** Cancels the attempts that are still open when the call ends. */
  ended: AbortSignal;
}

type Reply = { value: unknown } | { failure: Failure };

export interface TransportOptions {
  timeout?: number;
  signal?: AbortSignal;
  /** Hears of a wait that the node has asked for. */
  onNotice?: (message: string) => void;
}

interface EndpointOptions extends TransportOptions {
  /** If false, a node that cannot be reached, or asks for a long wait, soon fails with a `NodeError`. */
  isSoleNode?: boolean;
}

/**
 * Gets each call answered by a node that may refuse it, drop it or ignore it. Every call only reads,
 * so any may be sent again. It fails once the node has sent no part of an answer for `timeout` seconds.
 */
export class Transport {
  readonly name: string;
  private readonly url: URL | null;
  private readonly window = new CallWindow();
  private readonly wait = new RequestedWait();
  private readonly slowReplyMs = new Map<string, number>();
  private readonly sleepers = new Set<() => void>();
  private pending = 0;
  private answers = 0;
  private lastReply = 0;
  private lastHangUp = 0;
  private isClosed = false;

  constructor(
    endpoint: Endpoint,
    private readonly options: EndpointOptions = {},
    private readonly link: Link = openLink(endpoint),
  ) {
    this.url = urlOf(endpoint);
    this.name = this.url ? publicName(this.url) : 'the given provider';
    options.signal?.addEventListener('abort', this.close);
  }

  /** Calls of one `kind` take about as long as one another, which tells a slow answer from none. */
  async call(method: string, params: unknown[] = [], kind = method): Promise<unknown> {
    // Time in which nothing was asked does not count against the node.
    if (this.pending++ === 0) this.lastReply = performance.now();
    const ending = new AbortController();
    try {
      return await this.persist({ method, params, kind, ended: ending.signal });
    } finally {
      this.pending--;
      ending.abort();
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
    let { cause } = NO_ANSWER;
    for (let attempts = 0, failuresInARow = 0, { answers } = this; ; attempts++) {
      const reply = await this.window.run(() => this.sendUntilHeard(call, overdue, cause));
      if ('value' in reply) return reply.value;
      if (this.isClosed) continue;

      cause = this.withoutKeys(reply.failure.cause).slice(0, 200);
      failuresInARow = answers === this.answers ? failuresInARow + 1 : 1;
      answers = this.answers;
      this.throwIfFinal(reply.failure.kind, call.method, cause);
      if (!this.isSoleNode && failuresInARow >= FAILURES_AMONG_OTHERS)
        throw new NodeError(`The node at ${this.name} keeps failing: ${cause}.`);
      this.window.narrow();
      const backoff = Math.min(LONGEST_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** attempts);
      if (this.wait.msLeft < backoff) await this.pause(backoff);
    }
  }

  /** A call keeps its place in the window through a silence, or more would pile up on a node that is slow. */
  private async sendUntilHeard(call: Call, overdue: Promise<Reply>[], cause: string): Promise<Reply> {
    for (;;) {
      await this.waitAsRequested(cause);
      const reply = await this.attempt(call, overdue);
      if (reply) return reply;
    }
  }

  private async waitAsRequested(cause: string): Promise<void> {
    const { wait, limits, name } = this;
    for (;;) {
      this.checkStillWanted(cause);
      const request = `The node at ${name} asks for a wait of ${wait.seconds} s`;
      if (wait.endsAt - this.lastProgress > limits.waitMs) {
        const advice = this.isSoleNode ? ' Use another node, or a longer --timeout.' : '';
        throw new NodeError(`${request}, which would pass the limit of ${limits.waitMs / 1000} s.${advice}`);
      }
      if (wait.msLeft <= 0) return;
      if (wait.takeNews()) this.options.onNotice?.(`${request}. Waiting.`);
      await this.pause(wait.msLeft);
    }
  }

  /** Gives nothing if the node stays silent, and adds the attempt to `overdue`. */
  private async attempt(call: Call, overdue: Promise<Reply>[]): Promise<Reply | undefined> {
    if (this.isClosed) return undefined;
    const sentAt = performance.now();
    const sent = this.link.send(call.method, call.params, call.ended).then(
      (value): Reply => {
        this.recordAnswer(call.kind, sentAt);
        return { value };
      },
      (error: unknown): Reply => {
        const failure = classify(error);
        if (failure.retryAfterMs) this.wait.request(failure.retryAfterMs);
        return { failure };
      },
    );
    const first = Promise.race([sent, ...overdue]);
    const patience = this.patienceFor(call.kind) * 2 ** overdue.length;
    for (let left = patience; left > 0 && this.timeLeft() > 0;) {
      const reply = await this.pause(Math.min(left, patience), first);
      if (reply) return reply;
      // Our reply may be the one that is arriving, or be queued behind it, so only a quiet line counts.
      const allowed = this.link.inflow?.isArriving ? this.deadSocketMs : patience;
      left = Math.max(sentAt, this.lastProgress) + allowed - performance.now();
    }

    overdue.push(sent.then((late) => ('value' in late ? late : new Promise<never>(() => undefined))));
    this.hangUpIfDead();
    return undefined;
  }

  private patienceFor(kind: string): number {
    // Through a provider, a long reply on a slow line looks just like silence.
    const least = this.link.inflow ? LEAST_PATIENCE_MS : DEAD_SOCKET_MS;
    const slow = this.slowReplyMs.get(kind);
    return Math.min(this.timeoutMs / 4, Math.max(least, slow === undefined ? FIRST_PATIENCE_MS : 4 * slow));
  }

  /** A long silence to everything is a socket that died without closing. */
  private hangUpIfDead(): void {
    const silence = performance.now() - Math.max(this.lastProgress, this.lastHangUp, this.wait.endsAt);
    if (silence < this.deadSocketMs * (this.lastHangUp > this.lastProgress ? 4 : 1)) return;
    this.lastHangUp = performance.now();
    this.link.hangUp();
  }

  private recordAnswer(kind: string, sentAt: number): void {
    this.answers++;
    this.lastReply = performance.now();
    this.window.widen();
    this.slowReplyMs.set(kind, Math.max(this.lastReply - sentAt, 0.9 * (this.slowReplyMs.get(kind) ?? 0)));
  }

  private throwIfFinal(kind: Failure['kind'], method: string, cause: string): void {
    const { name } = this;
    if (kind === 'passing') return;
    if (kind === 'no-node') {
      if (this.answers === 0) throw new NodeError(`Cannot reach a node at ${name}: ${cause}.`);
      return;
    }
    this.lastReply = performance.now();
    switch (kind) {
      case 'discarded':
        throw new StateDiscarded(`The node at ${name} has discarded the block's state.`);
      case 'unknown-block':
        throw new BlockUnknown(`The node at ${name} does not know the block.`);
      case 'too-big':
        throw new TooBig(`The reply to ${method} is too big for the node at ${name} (${cause}).`);
      case 'refused':
        throw new NodeError(`The node at ${name} refused ${method}: ${cause}.`);
    }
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

  private withoutKeys(text: string): string {
    return this.url ? withoutKeysOf(this.url, text) : withoutUrlKeys(text);
  }

  /** Read each time, since the other nodes may fail while this one is in use. */
  private get isSoleNode(): boolean {
    return this.options.isSoleNode ?? true;
  }

  private get limits(): TimeLimits {
    return timeLimitsFor(this.options.timeout, this.isSoleNode);
  }

  private get lastProgress(): number {
    return Math.max(this.lastReply, this.link.inflow?.heardAt ?? 0);
  }

  private get timeoutMs(): number {
    return this.answers === 0 ? this.limits.firstAnswerMs : this.limits.timeoutMs;
  }

  private get deadSocketMs(): number {
    return Math.min(DEAD_SOCKET_MS, this.timeoutMs / 4);
  }

  private timeLeft(): number {
    if (this.isClosed) return 0;
    const since = Math.max(this.lastProgress, this.limits.isWaitExcused ? this.wait.endsAt : 0);
    return since + this.timeoutMs - performance.now();
  }

  /** Waits for the reply, if one is given, but no longer than `ms`, the timeout or the transport lasts. */
  private pause(ms: number, reply?: Promise<Reply>): Promise<Reply | undefined> {
    if (this.isClosed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const wake = (arrived?: Reply): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve(arrived);
      };
      // After a long computation timers run before sockets, so a waiting reply gets one turn to arrive.
      const timer = setTimeout(() => setImmediate(wake), Math.max(1, Math.min(ms, this.timeLeft())));
      this.sleepers.add(wake);
      void reply?.then(wake);
    });
  }
}
