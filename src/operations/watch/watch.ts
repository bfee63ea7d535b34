import { setTimeout as sleep } from 'node:timers/promises';
import type { WatchEvent } from '../../analysis/watch-event.js';
import { NodeError, StateDiscarded } from '../../chain/errors.js';
import { resolveMethod } from '../../election/options.js';
import { makeFolder } from '../../files/disk/write.js';
import { InputError } from '../../messages/errors.js';
import type { LibraryOptions, Values } from '../../questions/options/option.js';
import { readOptions } from '../../questions/options/read.js';
import { WATCH } from '../../questions/watch.js';
import { connect, isNode } from '../source.js';
import { Journal } from './journal.js';
import { Watcher } from './watcher.js';

/** The head is polled, which works over HTTP too, at a pace that follows the chain's. */
const SHORTEST_POLL_MS = 25;
const LONGEST_POLL_MS = 3_000;

export type WatchOptions = LibraryOptions<typeof WATCH.options>;

/**
 * Follows the finalized head, and saves, predicts and audits each election, until `signal` aborts.
 * Once it has begun it outlasts any failure of the node, unless a `timeout` is given.
 */
export async function* watch(source: string, given: WatchOptions): AsyncGenerator<WatchEvent> {
  const { values, remarks } = readOptions(WATCH.options, given, 'library');
  for (const { message } of remarks) values.onNotice?.(message);
  yield* follow(source, values);
}

export async function* follow(
  source: string,
  options: Values<typeof WATCH.options>,
): AsyncGenerator<WatchEvent> {
  const { output, signal, onNotice } = options;
  resolveMethod(options);
  if (!isNode(source)) throw new InputError("Only a node can be watched. Give its URL or a network's name.");
  await makeFolder(output);
  const reader = await connect(source, options);

  let watcher: Watcher | null = null;
  let isBehind = false;
  let isDown = false;
  try {
    for (let pause = SHORTEST_POLL_MS; !signal?.aborted; await sleep(pause, null, { signal })) {
      try {
        const hasMoved = await reader.followHead();
        pause = Math.min(LONGEST_POLL_MS, Math.max(SHORTEST_POLL_MS, hasMoved ? pause / 4 : pause * 1.5));
        if ((isBehind ||= hasMoved)) {
          const status = await reader.status();
          if (!watcher) {
            const journal = await Journal.open(output, status.chain, status.latestDecidedEra + 1);
            watcher = new Watcher(reader, journal, output, options);
            onNotice?.(`Watching from era ${journal.entry.era}, at block ${status.block.number}.`);
          }
          yield* watcher.catchUp(status);
          isBehind = false;
        }
        if (isDown) onNotice?.('The node is back.');
        isDown = false;
      } catch (error) {
        // A head that was discarded in mid-read only calls for a newer one.
        if (error instanceof StateDiscarded) continue;
        if (!(error instanceof NodeError) || !watcher || options.timeout !== undefined) throw error;
        if (!isDown) onNotice?.(`${error.message} Still trying.`);
        isDown = true;
        pause = LONGEST_POLL_MS;
      }
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    reader.close();
  }
}
