import { WebSocket } from 'ws';
import { CONNECTION_LOST, LinkError, MESSAGE_TOO_BIG, NO_ANSWER, statusFailure } from './failure.js';
import { Inflow, type Arrival } from './inflow.js';
import { decodeReply, encodeCall, MAX_REPLY_BYTES, replyTooBig } from './json-rpc.js';
import type { Link } from './link.js';
import { Route } from './route.js';

const CLOSE_CODE = { normal: 1000, tooBig: 1009 };

interface OpenCall {
  size: number;
  resolve(result: unknown): void;
  reject(error: LinkError): void;
}

/** All calls share one WebSocket. One that is sent cannot be taken back, but only hung up on. */
export class SocketLink implements Link {
  readonly inflow = new Inflow();
  private session: Session | null = null;

  constructor(private readonly url: URL) {}

  send(method: string, params: unknown[]): Promise<unknown> {
    if (!this.session || this.session.hasEnded) this.session = new Session(new Route(this.url), this.inflow);
    return this.session.send(method, params);
  }

  hangUp(): void {
    this.session?.end(new LinkError(NO_ANSWER));
  }
}

/** One socket, from its handshake to its end, which fails every call that is still open. */
class Session {
  hasEnded = false;
  private readonly calls = new Map<unknown, OpenCall>();
  private readonly unsent: string[] = [];
  private socket: WebSocket | null = null;
  private arrival: Arrival;
  private lastId = 0;

  constructor(
    private readonly route: Route,
    private readonly inflow: Inflow,
  ) {
    this.arrival = inflow.begin();
    this.connect().catch((error: unknown) => this.end(route.explain(error)));
  }

  send(method: string, params: unknown[]): Promise<unknown> {
    const id = ++this.lastId;
    const text = encodeCall(id, method, params);
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(text);
    else this.unsent.push(text);
    return new Promise((resolve, reject) => this.calls.set(id, { size: text.length, resolve, reject }));
  }

  end(error: LinkError): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.arrival.end(false);
    for (const call of this.calls.values()) call.reject(error);
    this.calls.clear();
    // We say goodbye but wait for no answer, which a dead node would never give.
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.close(CLOSE_CODE.normal);
    this.socket?.terminate();
    this.route.close();
  }

  private async connect(): Promise<void> {
    const { route } = this;
    const agent = await route.agentFor(route.url);
    if (this.hasEnded) return;
    const socket = new WebSocket(route.url, { agent, headers: route.headers, maxPayload: MAX_REPLY_BYTES });
    this.socket = socket;
    socket.on('unexpected-response', (_request, { statusCode = 0, headers }) =>
      this.end(route.explain(new LinkError(statusFailure(statusCode, headers)))),
    );
    socket.on('upgrade', ({ socket: line }) =>
      // Any sooner, and listening would drain the line before `ws` is there to read it.
      socket.once('open', () =>
        line.prependListener('data', (bytes: Buffer) => this.arrival.add(bytes.length)),
      ),
    );
    socket.on('open', () => this.unsent.splice(0).forEach((text) => socket.send(text)));
    socket.on('message', (bytes: Buffer) => this.startNextArrival(this.deliver(bytes)));
    for (const event of ['ping', 'pong']) socket.on(event, () => this.startNextArrival(false));
    socket.on('error', (error) => this.end(this.failureOf(error)));
    socket.on('close', (code) => {
      if (code === CLOSE_CODE.tooBig) this.failLongestCall(new LinkError(MESSAGE_TOO_BIG));
      this.end(new LinkError(CONNECTION_LOST));
    });
  }

  private startNextArrival(wasAnswer: boolean): void {
    if (this.hasEnded) return;
    this.arrival.end(wasAnswer);
    this.arrival = this.inflow.begin();
  }

  /** Whether the message was a call's result. One that belongs to no call is passed over. */
  private deliver(bytes: Buffer): boolean {
    const reply = decodeReply(bytes);
    if (!reply) return false;
    const call = this.calls.get(reply.id);
    this.calls.delete(reply.id);
    if ('result' in reply) {
      call?.resolve(reply.result);
      return call !== undefined;
    }
    if (call) call.reject(reply.error);
    else if (reply.id === null && reply.error.failure.kind === 'too-big') this.failLongestCall(reply.error);
    return false;
  }

  /** A node does not say which request was too big for it. If any was, the longest was. */
  private failLongestCall(error: LinkError): void {
    const longest = [...this.calls].sort(([, a], [, b]) => b.size - a.size).at(0);
    if (!longest) return;
    this.calls.delete(longest[0]);
    longest[1].reject(error);
  }

  private failureOf(error: NodeJS.ErrnoException): LinkError {
    if (error.code !== 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') return this.route.explain(error);
    // Whose reply it was is known only if one call is open. Failures narrow the window until that is so.
    return this.calls.size === 1
      ? replyTooBig()
      : new LinkError({ kind: 'passing', cause: 'a reply is too big' });
  }
}
