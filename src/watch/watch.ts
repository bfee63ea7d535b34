import type { Alert } from '../analysis/watch/alert.js';
import type { WatchEvent } from '../analysis/watch/event.js';
import {
  hasElectionChanged,
  readElectionProgress,
  type ElectionProgress,
} from '../chain/election-progress.js';
import type { ChainStatus } from '../chain/reader.js';
import { resolveMethod } from '../election/options.js';
import { makeFolder } from '../files/disk/write.js';
import { connect, isNode, localHost } from '../host/source.js';
import { InputError } from '../messages/errors.js';
import type { Names } from '../model/names.js';
import type { Snapshot } from '../model/snapshot.js';
import { namesIn } from '../questions/ask.js';
import type { LibraryOptions, Values } from '../questions/options/option.js';
import { readOptions } from '../questions/options/read.js';
import type { Source } from '../questions/source.js';
import { WATCH } from '../questions/watch.js';
import type { Alerting } from './alerting.js';
import { InterruptibleSleep } from './interruptible-sleep.js';
import { JobRunner } from './job-runner.js';
import { Journal } from './journal.js';
import { WatchNames } from './names.js';
import { Outage } from './outage.js';
import { PollInterval } from './poll-interval.js';
import { Watcher } from './watcher.js';

type NodeSource = Exclude<Source, Snapshot>;

export type AlertOptions = LibraryOptions<typeof WATCH.options>;

/** Without those that raise alerts, so that a program which asks for none need not handle any. */
export type WatchOptions = AlertOptions & Partial<Record<'accounts' | 'every' | 'notify', undefined>>;

/**
 * Follows the finalized head, and saves, predicts and audits each election, until `signal` aborts.
 * Once it has begun it outlasts any failure of the node, unless a `timeout` is given.
 */
export function watch(source: NodeSource, given: WatchOptions): AsyncGenerator<WatchEvent>;
export function watch(source: NodeSource, given: AlertOptions): AsyncGenerator<WatchEvent | Alert>;
export async function* watch(source: NodeSource, given: AlertOptions): AsyncGenerator<WatchEvent | Alert> {
  const { values, remarks } = readOptions(WATCH.options, given, 'library');
  for (const { message } of remarks) values.onNotice?.(message);
  yield* follow(
    source,
    values,
    namesIn(values, localHost(source), (message) => values.onNotice?.(message)),
  );
}

export async function* follow(
  source: NodeSource,
  options: Values<typeof WATCH.options>,
  names: Names | undefined,
  chainNames = new WatchNames(source, options),
): AsyncGenerator<WatchEvent | Alert> {
  const { output, signal, onNotice } = options;
  resolveMethod(options);
  if (!isNode(source)) throw new InputError("Only a node can be watched. Give its URL or a network's name.");
  await makeFolder(output);
  const reader = await connect(source, { ...options, finish: chainNames.withNames });

  const jobs = new JobRunner(options);
  const interval = new PollInterval();
  const outage = new Outage(options);
  const sleep = new InterruptibleSleep(signal);
  const wantsAlerts = [options.accounts, options.every, options.notify].some((each) => each !== undefined);
  let watcher: Watcher | null = null;
  let alerting = null as Alerting | null;
  let status: ChainStatus | null = null;
  /** At the last head that was looked at closely. */
  let lastProgress: ElectionProgress | null = null;
  let isBehind = false;

  async function* poll(): AsyncGenerator<WatchEvent> {
    isBehind = (await reader.followHead()) || isBehind;
    const progress = isBehind ? await readElectionProgress(reader) : null;
    if (progress && (!lastProgress || hasElectionChanged(lastProgress, progress))) {
      status = await reader.status();
      if (!watcher) {
        const journal = await Journal.open(output, status.chain, status.latestDecidedEra + 1);
        watcher = new Watcher(reader, journal, jobs);
        if (wantsAlerts)
          alerting = await (await import('./alerting.js')).Alerting.open(source, options, names);
        onNotice?.(`Watching from era ${journal.state.era}, at block ${status.block.number}.`);
      }
      yield* watcher.catchUp(status);
      lastProgress = progress;
    } else if (watcher) {
      yield* watcher.auditor.retryUnsettled();
    }
    isBehind = false;
    if (status && watcher)
      alerting?.projectIfDue({ status, head: reader.headNumber, isSaved: watcher.hasSaved(status) }, () =>
        sleep.wake(),
      );
  }

  let unreported: (WatchEvent | Alert)[];
  try {
    for (let pause = 0; !signal?.aborted; await sleep.wait(pause)) {
      yield* alerting?.take() ?? [];
      try {
        for await (const event of poll()) yield await chainNames.addedTo(event);
        outage.end();
        pause = Math.min(interval.afterPoll(reader.headNumber), alerting?.everyMs ?? Infinity);
      } catch (error) {
        outage.tolerateOrThrow(error, watcher !== null);
        pause = interval.afterFailure();
      }
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    jobs.close();
    reader.close();
    unreported = (await alerting?.close()) ?? [];
  }
  yield* unreported;
}
