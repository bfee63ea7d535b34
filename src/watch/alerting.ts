import type { Alert } from '../analysis/watch/alert.js';
import type { ChainStatus } from '../chain/reader.js';
import { listedAccounts } from '../host/account-list.js';
import { connect } from '../host/source.js';
import { messageOf } from '../messages/errors.js';
import { counted } from '../messages/words.js';
import type { Names } from '../model/names.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import type { Values } from '../questions/options/option.js';
import type { Source } from '../questions/source.js';
import { DEFAULT_EVERY, type WATCH } from '../questions/watch.js';
import { Labels } from '../report/formats/labels.js';
import { eventInWords } from '../report/watch/event.js';
import { AlertJournal, MAX_OUTBOX_SIZE } from './alert-journal.js';
import { JobRunner } from './job-runner.js';
import { WatchNames } from './names.js';
import { WebhookSender } from './notify/webhook-sender.js';
import { Projector } from './projector.js';

const RETRY_MS = 60_000;

type Options = Values<typeof WATCH.options>;

/** Where the watch stands. */
interface WatchPosition {
  status: ChainStatus;
  head: number;
  /** The coming era's frozen input is in its file. */
  isSaved: boolean;
}

/** Starts each projection when it is due, in the background, and hands its alerts to the watch and the webhook. */
export class Alerting {
  readonly everyMs: number;
  private readonly sender: WebhookSender | null;
  private readonly ready: Alert[] = [];
  private running: Promise<void> | null = null;
  private last: { input: string; head: number; dueAt: number } | null = null;
  private ids: AccountId[] | null = null;
  private fatal: { error: unknown } | null = null;
  private lastFailure: string | null = null;
  private hasProjected = false;

  private constructor(
    private readonly projector: Projector,
    private readonly journal: AlertJournal,
    private readonly options: Options,
    private readonly names: Names | undefined,
    private readonly chainNames: WatchNames,
    private readonly stopping: AbortController,
  ) {
    this.everyMs = 1000 * (options.every ?? DEFAULT_EVERY);
    this.sender = options.notify ? new WebhookSender(options.notify, journal, options.onNotice) : null;
    void this.sender?.deliver();
  }

  static async open(source: Source, options: Options, names: Names | undefined): Promise<Alerting> {
    const journal = new AlertJournal(options.output);
    const stopping = new AbortController();
    const { signal } = stopping;
    const tell = (message: string): void => (signal.aborted ? undefined : options.onNotice?.(message));
    // The watch's own reader tells of the nodes, and shows the progress.
    const quiet = { ...options, signal, onNotice: undefined, onProgress: undefined };
    const projector = new Projector(await connect(source, quiet), new JobRunner(quiet), options.output, tell);
    const chainNames = new WatchNames(source, { ...quiet, onNotice: tell });
    return new Alerting(projector, journal, options, names, chainNames, stopping);
  }

  /** Returns at once. A new era and a newly frozen input do not wait for their turn. */
  projectIfDue({ status, head, isSaved }: WatchPosition, onDone: () => void): void {
    // Half of the voters are then frozen and half are not.
    if (this.running || this.fatal || status.phase?.name === 'Snapshot') return;
    const era = status.latestDecidedEra + 1;
    const input = `${era} ${isSaved && status.inputHash}`;
    const { last } = this;
    if (last?.input === input && (last.head === head || performance.now() < last.dueAt)) return;

    this.last = { input, head, dueAt: isSaved ? Infinity : performance.now() + this.everyMs };
    this.running = this.project(isSaved ? era : null)
      .catch((error: unknown) => this.retryAfter(error, input))
      .finally(() => {
        this.running = null;
        onDone();
      });
  }

  /** Those that are recorded and not yet told. It throws if the list of accounts cannot be read. */
  take(): Alert[] {
    if (this.fatal) throw this.fatal.error;
    return this.ready.splice(0);
  }

  /** Gives the alerts that were recorded by the time it had stopped. */
  async close(): Promise<Alert[]> {
    this.stopping.abort();
    this.projector.close();
    await this.running;
    await this.sender?.close();
    return this.ready.splice(0);
  }

  private async project(savedEra: number | null): Promise<void> {
    const { projector, journal, sender } = this;
    const snapshot = await projector.read(savedEra);
    const ids = (this.ids ??= this.accountsIn(snapshot));
    const { era, block, phase } = snapshot;
    if (era === null || !block || phase?.startsWith('Snapshot')) return;
    // A node that lags must not take back what a later block has shown.
    if (era < (journal.said?.era ?? 0) || (snapshot.status !== 'frozen' && block.number < journal.block))
      return;

    const { alerts, said } = await projector.alertsOf(snapshot, era, ids, journal.said);
    if (alerts.length > 0) await this.chainNames.learnOf(snapshot, alerts);
    this.stopping.signal.throwIfAborted();
    const labels = new Labels(this.names, { ...snapshot, identities: this.chainNames.named.identities });
    const time = new Date().toISOString();
    const messages = (sender ? alerts : []).map((alert) => {
      const words = labels.within(eventInWords(alert));
      return { time, message: [`${snapshot.chain?.name}.`, words, ...labels.keyTo(words)].join(' ') };
    });
    if (journal.outbox.length + messages.length > MAX_OUTBOX_SIZE)
      this.options.onNotice?.(
        `Over ${MAX_OUTBOX_SIZE} alerts wait for the webhook, so the oldest are dropped.`,
      );
    await journal.record(said, block.number, messages);
    this.ready.push(...alerts.map((alert) => labels.addedTo(alert)));
    void sender?.deliver();
    await projector.keep(snapshot);
    this.lastFailure = null;
    if (!this.hasProjected) this.options.onNotice?.(firstNotice(era, ids.length, alerts.length));
    this.hasProjected = true;
  }

  private accountsIn(snapshot: Snapshot): AccountId[] {
    const { accounts = [], onNotice } = this.options;
    try {
      return listedAccounts(accounts, { ...snapshot, names: this.names }, (message) => onNotice?.(message));
    } catch (error) {
      this.fatal = { error };
      throw error;
    }
  }

  private retryAfter(error: unknown, input: string): void {
    if (this.fatal || this.stopping.signal.aborted) return;
    this.last = { input, head: -1, dueAt: performance.now() + Math.min(this.everyMs, RETRY_MS) };
    const message = messageOf(error);
    if (message !== this.lastFailure)
      this.options.onNotice?.(`A projection failed: ${message} Still trying.`);
    this.lastFailure = message;
  }
}

const firstNotice = (era: number, accounts: number, alerts: number): string =>
  `Projected era ${era} for ${counted(accounts, 'account')}: ${alerts === 0 ? 'nothing new' : counted(alerts, 'alert')}.`;
