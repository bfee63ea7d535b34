import { setTimeout as sleep } from 'node:timers/promises';
import { publicName } from '../../chain/endpoint.js';
import { describeDuration } from '../../messages/duration.js';
import { messageOf } from '../../messages/errors.js';
import { counted } from '../../messages/words.js';
import { webhookBody } from '../../report/watch/webhook.js';
import type { AlertJournal, OutboxMessage } from '../alert-journal.js';
import { post, type PostFailure } from './post.js';

const AFTER_FAILURE = { firstMs: 1_000, longestMs: 300_000 };

/** Discord bars an address that keeps calling a webhook that is gone. */
const AFTER_REFUSAL = { firstMs: 60_000, longestMs: 3_600_000 };

/** A longer `Retry-After` is cut to this. */
const LONGEST_ASKED_MS = 86_400_000;

/** On shutdown, a post in flight gets this long. If aborted, it might arrive and still be sent again later. */
const GRACE_MS = 2_000;

/** An alert this old gets its original time, since any time left that it mentions is out of date. */
const LATE_MS = 60_000;

type Wait = (ms: number, signal: AbortSignal) => Promise<unknown>;

/** Posts the journal's undelivered alerts in order, in the background, and removes each once it is accepted. */
export class WebhookSender {
  private readonly stopping = new AbortController();
  private readonly cutOff = new AbortController();
  private delivery: Promise<void> = Promise.resolve();

  constructor(
    private readonly url: URL,
    private readonly journal: AlertJournal,
    private readonly onNotice?: (message: string) => void,
    private readonly wait: Wait = (ms, signal) => sleep(ms, null, { signal }),
  ) {}

  /** It never rejects, and nothing need wait for it. */
  deliver(): Promise<void> {
    return (this.delivery = this.delivery
      .then(() => this.deliverAll())
      .catch((error: unknown) => {
        if (!this.stopping.signal.aborted) this.onNotice?.(messageOf(error));
      }));
  }

  async close(): Promise<void> {
    this.stopping.abort();
    const deadline = setTimeout(() => this.cutOff.abort(), GRACE_MS);
    await this.delivery;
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
      const [message] = journal.outbox;
      const failure = await post(this.url, bodyOf(message), this.cutOff.signal);
      if (!failure) {
        await journal.markDelivered(message);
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

function bodyOf({ time, message }: OutboxMessage): string {
  const isLate = Date.now() - Date.parse(time) > LATE_MS;
  return JSON.stringify(webhookBody(isLate ? `Delayed, from ${time}. ${message}` : message));
}

function pauseAfter({ isRefusal, retryAfterMs }: PostFailure, earlierFailures: number): number {
  if (retryAfterMs !== undefined) return Math.min(retryAfterMs, LONGEST_ASKED_MS);
  const { firstMs, longestMs } = isRefusal ? AFTER_REFUSAL : AFTER_FAILURE;
  return Math.min(firstMs * 2 ** earlierFailures, longestMs);
}
