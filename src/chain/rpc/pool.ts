import { NodeError } from '../../messages/errors.js';
import type { NodeList } from '../endpoint.js';
import { BlockUnknown, StateDiscarded, TooBig } from '../errors.js';
import { Member, WrongChain, type Request } from './member.js';
import { timeLimitsFor } from './time-limits.js';
import type { TransportOptions } from './transport.js';

/** For this long after it fails, a node is dialled only if no other has anything to say. */
const REST_MS = 30_000;

/** Why each node that was asked gave no answer. */
type Misses = Map<Member, NodeError>;

const isResting = ({ failure }: Member): boolean =>
  failure !== null && performance.now() - failure.at < REST_MS;

/** The lowest is asked first. */
const rankOf = (member: Member): number => {
  if (isResting(member)) return 3;
  return member.isSyncing ? 2 : member.failure ? 1 : 0;
};

/**
 * The nodes of one chain, as if they were one. A request goes to the first that is sound, and on to the
 * next if that one fails or lacks the block. It names its block by hash, so any node's answer is the same.
 */
export class NodePool {
  private readonly members: Member[];
  private genesis: string | null;
  /** Each is said once, until the node that it is about has recovered. */
  private readonly toldOf = new Map<Member, Set<string>>();
  private isClosed = false;

  constructor(
    { endpoints, genesisHash }: NodeList,
    private readonly options: TransportOptions = {},
  ) {
    this.genesis = genesisHash;
    this.members = endpoints.map(
      (endpoint) => new Member(endpoint, options, (found) => found === (this.genesis ??= found)),
    );
    options.signal?.addEventListener('abort', this.close);
  }

  /** Known once any request has been answered. */
  get genesisHash(): string | null {
    return this.genesis;
  }

  /** The node that is asked first. */
  get leader(): { readonly name: string; readonly isSyncing: boolean } {
    return this.ranked()[0];
  }

  readonly close = (): void => {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.close);
    for (const member of this.members) member.close();
  };

  /** Gives every node a new chance to serve the blocks that it has denied. */
  forgetDiscarded(): void {
    for (const { availability } of this.members) availability.forgetDiscarded();
  }

  recheckSyncing(): void {
    for (const member of this.members) member.recheckIfSyncing();
  }

  /**
   * Throws `StateDiscarded` only if no node that answers has the block, and `BlockUnknown` only
   * for a block that may not exist.
   */
  async ask<T>(request: Request<T>): Promise<T> {
    const misses: Misses = new Map();
    if (this.members.length > 1) {
      for (let member; (member = this.nextFor(request, misses));) {
        const reply = await this.attempt(member, request, misses, false);
        if (reply) return reply.answer;
      }
    }
    // Each was given up in haste, for the sake of the next. Now they get the patience that a sole node gets.
    const waitedOut = performance.now() + timeLimitsFor(this.options.timeout, true).timeoutMs;
    for (const member of this.worthWaitingFor(request, misses)) {
      const reply = await this.attempt(member, request, misses, true);
      if (reply) return reply.answer;
      if (performance.now() >= waitedOut) break;
    }
    throw this.verdictOn(request, misses);
  }

  /** `null` if the next node is to be asked. */
  private async attempt<T>(
    member: Member,
    request: Request<T>,
    misses: Misses,
    isPatient: boolean,
  ): Promise<{ answer: T } | null> {
    try {
      return await member.using(isPatient, async () => {
        // Only its admission shows that a node is syncing.
        if (!isPatient && member.isSyncing && this.nextFor(request, misses) !== member) {
          this.tell(member, 'syncing', `The node at ${member.name} is still syncing.`, request, misses);
          return null;
        }
        const answer = await member.answer(request);
        this.recover(member);
        return { answer };
      });
    } catch (error) {
      this.options.signal?.throwIfAborted();
      if (!(error instanceof NodeError) || this.isClosed) throw error;
      if (error instanceof TooBig && request.canSplit) throw error;
      this.recordMiss(member, error, request, misses);
      return null;
    }
  }

  private ranked(): Member[] {
    return this.members.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  private nextFor(request: Request<unknown>, misses: Misses): Member | undefined {
    const isSettled = answerOfAbsence(request, misses) !== undefined;
    return this.ranked().find((member) => !misses.has(member) && !(isSettled && isResting(member)));
  }

  /** The likeliest first. */
  private worthWaitingFor(request: Request<unknown>, misses: Misses): Member[] {
    if (this.members.length === 1) return misses.size === 0 ? this.members : [];
    const { block = -1 } = request;
    const failed = this.members.filter(({ failure }) => failure && !(failure.error instanceof WrongChain));
    const hadBlock = failed.filter(
      ({ availability }) => availability.reachedBackTo(block) && !availability.hasDiscarded(block),
    );
    // That the others lack the block settles nothing while a node that had it may come back.
    if (answerOfAbsence(request, misses)) return hadBlock;
    return [...new Set([...hadBlock, ...failed.filter(({ wasAdmitted }) => wasAdmitted), ...failed])];
  }

  private recordMiss(member: Member, error: NodeError, request: Request<unknown>, misses: Misses): void {
    misses.set(member, error);
    if (!isAboutBlock(error, request)) {
      member.fail(error);
      this.tell(member, 'failed', error.message, request, misses);
      return;
    }
    this.recover(member);
    if (error instanceof StateDiscarded)
      this.tell(member, 'pruned', `The node at ${member.name} lacks past blocks.`, request, misses);
  }

  private recover(member: Member): void {
    if (!member.failure) return;
    member.failure = null;
    this.toldOf.get(member)?.delete('failed');
  }

  private tell(member: Member, topic: string, news: string, request: Request<unknown>, misses: Misses): void {
    const told = this.toldOf.get(member) ?? new Set();
    const next = this.nextFor(request, misses);
    if (!next || told.has(topic)) return;
    this.toldOf.set(member, told.add(topic));
    this.options.onNotice?.(`${news} Trying ${next.name}.`);
  }

  private verdictOn(request: Request<unknown>, misses: Misses): NodeError {
    const errors = [...misses.values()];
    const absence = answerOfAbsence(request, misses);
    if (absence && this.worthWaitingFor(request, misses).length === 0) return absence;
    if (errors.length === 1) return errors[0];
    const causes = errors.map(({ message }) => message).join(' ');
    return new NodeError(`None of the ${this.members.length} nodes could answer. ${causes}`);
  }
}

/** Whether it is a sound node's answer that it has no such block, and not a failure of the node. */
function isAboutBlock(error: NodeError, { mayNotExist = false }: Request<unknown>): boolean {
  return error instanceof StateDiscarded || (error instanceof BlockUnknown && mayNotExist);
}

function answerOfAbsence(request: Request<unknown>, misses: Misses): NodeError | undefined {
  return [...misses.values()].find((error) => isAboutBlock(error, request));
}
