import { withoutUrlKeys } from '../chain/endpoint.js';
import type { Progress } from '../messages/progress.js';
import { grouped } from '../messages/words.js';
import { printable } from '../report/cells.js';

const REDRAW_MS = 100;

/** A job that is over this soon shows no progress at all. */
const QUIET_MS = 300;

const CHUNK_LENGTH = 2 ** 16;

const CLEAR_LINE = '\r\x1b[K';

const canRedraw = process.stderr.isTTY && process.env.TERM !== 'dumb';
let nextRedraw = performance.now() + QUIET_MS;
let isShowingProgress = false;

export const wantsColour = (): boolean =>
  process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const terminalWidth = (): number | undefined =>
  (process.stdout.isTTY && process.stdout.columns) || undefined;

export function showProgress({ task, done, total }: Progress): void {
  if (!canRedraw || performance.now() < nextRedraw) return;
  nextRedraw = performance.now() + REDRAW_MS;
  isShowingProgress = true;
  process.stderr.write(
    `${CLEAR_LINE}${task}: ${grouped(done)}${total === undefined ? '' : ` of ${grouped(total)}`}`,
  );
}

function clearProgress(): void {
  if (isShowingProgress) process.stderr.write(CLEAR_LINE);
  isShowingProgress = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

/** Waits for a slow reader, so that a long output is never all in memory. */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    print(pending);
    pending = '';
    if (process.stdout.writableNeedDrain)
      await new Promise((resolve) => process.stdout.once('drain', resolve));
  }
  print(pending);
}

/** One line on standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(withoutUrlKeys(message))}\n`);
}

/** Ends the process once its output is out, since a dead socket could keep it alive for minutes. */
export function exitWhenFlushed(): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

/** For a command that runs until it is told to stop. A second signal ends it at once. */
export function untilInterrupted(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => controller.abort());
  return controller.signal;
}
