import { Socket } from 'node:net';
import { withoutUrlKeys } from '../chain/endpoint.js';
import { writeWhole } from '../files/disk/write.js';
import type { Progress } from '../messages/progress.js';
import { grouped } from '../messages/words.js';
import { printable } from '../report/formats/cells.js';

const REDRAW_MS = 100;

/** A job that is over this soon shows no progress at all. */
const QUIET_MS = 300;

const CHUNK_LENGTH = 2 ** 16;

const CLEAR_LINE = '\r\x1b[K';

const STANDARD_OUTPUT = 1;

const canRedraw = process.stderr.isTTY && process.env.TERM !== 'dumb';
let nextRedraw = performance.now() + QUIET_MS;
let pendingRedraw: NodeJS.Timeout | undefined;
let isShowingProgress = false;

export const wantsColour = (): boolean =>
  process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const terminalWidth = (): number | undefined =>
  (process.stdout.isTTY && process.stdout.columns) || undefined;

export function showProgress(progress: Progress): void {
  if (!canRedraw) return;
  clearTimeout(pendingRedraw);
  const wait = nextRedraw - performance.now();
  // On a slow line the next step may be long in coming, so one that is too soon to show is shown later.
  if (wait > 0) pendingRedraw = setTimeout(drawProgress, wait, progress).unref();
  else drawProgress(progress);
}

function drawProgress({ task, done, total }: Progress): void {
  nextRedraw = performance.now() + REDRAW_MS;
  isShowingProgress = true;
  const line = `${task}: ${grouped(done)}${total === undefined ? '' : ` of ${grouped(total)}`}`;
  // A line that wraps could not be cleared.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
}

function clearProgress(): void {
  clearTimeout(pendingRedraw);
  if (isShowingProgress) process.stderr.write(CLEAR_LINE);
  isShowingProgress = false;
}

/** Node's stream to a file or a device takes a short write for a whole one. */
async function print(text: string): Promise<void> {
  clearProgress();
  if (!(process.stdout instanceof Socket)) return writeWhole(STANDARD_OUTPUT, text);
  await new Promise((resolve) => process.stdout.write(text, resolve));
}

/** Waits for a slow reader, so that a long output is never all in memory. */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    await print(pending);
    pending = '';
  }
  await print(pending);
}

/** One line on standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(withoutUrlKeys(message))}\n`);
}

/** Ends the process once its output is out, since a dead socket could keep it alive for minutes. */
export function exitWhenFlushed(): void {
  clearProgress();
  // After an error of the output has had its turn to be heard.
  process.stderr.write('', () => setImmediate(() => process.exit()));
}

/** For a command that runs until it is told to stop. A second signal ends it at once. */
export function untilInterrupted(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => controller.abort());
  return controller.signal;
}

/** npm passes on a Ctrl-C that the terminal has already sent, so one that follows this soon is the same. */
const ECHO_MS = 1_000;

let cutShort: AbortSignal | undefined;

/** For searches that can still answer when told to stop. One signal cuts all short, and a later one ends the process. */
export function untilCutShort(): AbortSignal {
  if (cutShort) return cutShort;
  const controller = new AbortController();
  const stop = (): void => {
    controller.abort();
    setTimeout(() => process.off('SIGINT', stop), ECHO_MS).unref();
  };
  process.on('SIGINT', stop);
  return (cutShort = controller.signal);
}
