import { setTimeout as sleep } from 'node:timers/promises';
import { publicName } from '../../chain/endpoint.js';
import { describeDuration } from '../../messages/duration.js';
import { messageOf } from '../../messages/errors.js';
import { counted } from '../../messages/words.js';
import { webhookBody } from '../../report/watch/webhook.js';
import type { AlertJournal, Letter } from '../alert-journal.js';
import { post, type PostFailure } from './post.js';

const AFTER_FAILURE = { firstMs: 1_000, longestMs: 300_000 };

/** Discord bars an address that keeps calling a webhook that is gone. */
const AFTER_REFUSAL = { firstMs: 60_000, longestMs: 3_600_000 };

/** A longer `Retry-After` is cut to this. */
const LONGEST_ASKED_MS = 86_400_000;

/** At a stop, a post that is under way gets this long. Cut off, it might arrive and yet be sent again. */
const GRACE_MS = 2_000;

/** An alert that is this old says when it was raised, since it speaks of the time that was left then. */
const LATE_MS = 60_000;

type Wait = (ms: number, signal: AbortSignal) => Promise<unknown>;

/** Posts the journal's undelivered alerts in order, in the background, and strikes each off once it is taken. */
export class Courier {
  private readonly stopping = new AbortController();
  private readonly cutOff = new AbortController();
  private round: Promise<void> = Promise.resolve();

  constructor(
    private readonly url: URL,
    private readonly journal: AlertJournal,
    private readonly onNotice?: (message: string) => void,
    private readonly wait: Wait = (ms, signal) => sleep(ms, null, { signal }),
  ) {}

  /** It never rejects, and nothing need wait for it. */
  deliver(): Promise<void> {
    return (this.round = this.round
      .then(() => this.deliverAll())
      .catch((error: unknown) => {
        if (!this.stopping.signal.aborted) this.onNotice?.(messageOf(error));
      }));
  }

  async close(): Promise<void> {
    this.stopping.abort();
    const deadline = setTimeout(() => this.cutOff.abort(), GRACE_MS);
    await this.round;
    clearTimeout(deadline);
    const left = this.journal.outbox.length;
    if (left > 0)
      this.onNotice?.(`${counted(left, 'alert is', 'alerts are')} kept to post at the next start.`);
  }

  private async deliverAll(): Promise<void> {
    const { journal } = this;
    const { signal } = this.stopping;
    const webhook = `The webhook at ${publicName(this.url)}`;
    let failures = 0;
    let lastCause: string | null = null;
    while (journal.outbox.length > 0 && !signal.aborted) {
      const [letter] = journal.outbox;
      const failure = await post(this.url, bodyOf(letter), this.cutOff.signal);
      if (!failure) {
        await journal.strikeOff(letter);
        if (failures > 0) this.onNotice?.(`${webhook} takes alerts again.`);
        [failures, lastCause] = [0, null];
      } else if (!signal.aborted) {
        const ms = pauseAfter(failure, failures++);
        if (failure.cause !== lastCause) {
          const when = describeDuration(Math.ceil(ms / 1000));
          this.onNotice?.(`${webhook} did not take an alert: ${failure.cause}. Trying again in ${when}.`);
        }
        lastCause = failure.cause;
        await this.wait(ms, signal);
      }
    }
  }
}

function bodyOf({ time, message }: Letter): string {
  const isLate = Date.now() - Date.parse(time) > LATE_MS;
  return JSON.stringify(webhookBody(isLate ? `Delayed, from ${time}. ${message}` : message));
}

function pauseAfter({ isRefusal, retryAfterMs }: PostFailure, earlierFailures: number): number {
  if (retryAfterMs !== undefined) return Math.min(retryAfterMs, LONGEST_ASKED_MS);
  const { firstMs, longestMs } = isRefusal ? AFTER_REFUSAL : AFTER_FAILURE;
  return Math.min(firstMs * 2 ** earlierFailures, longestMs);
}
