import { randomBytes } from 'node:crypto';
import { rmSync, writeSync } from 'node:fs';
import { mkdir, open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { InputError } from '../../messages/errors.js';
import { causeOf, codeOf } from './file-errors.js';
import { STANDARD_STREAM, whenReady } from './streams.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STANDARD_OUTPUT = 1;

/**
 * Writes all of it to an open file, however little each call takes, or throws an `InputError`.
 * A reader that has left, as `head` does, wanted no more, so that is no failure.
 */
export function writeWhole(file: number, content: string | Uint8Array, name = 'standard output'): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  try {
    for (let written = 0; written < bytes.length;)
      written += whenReady(() => writeSync(file, bytes, written));
  } catch (error) {
    if (codeOf(error) !== 'EPIPE') throw new InputError(`Cannot write ${name}: ${causeOf(error)}.`);
  }
}

/**
 * Writes the whole file or nothing, and never harms one that is there: the text goes to a temporary
 * file beside it, which is then renamed. A name that ends in `.gz` is gzipped. The path `-` is standard output.
 */
export async function writeAtomically(path: string, text: string): Promise<void> {
  if (path === STANDARD_STREAM) return writeWhole(STANDARD_OUTPUT, text);
  try {
    const content = path.endsWith('.gz') ? await promisify(gzip)(text) : text;
    const existing = await stat(path).catch(() => null);
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replace(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`Cannot make the folder ${path}: ${causeOf(error)}.`);
  });
}

async function replace(path: string, content: string | Buffer, mode: number | undefined): Promise<void> {
  const temporary = join(
    dirname(path),
    `.${basename(path).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`,
  );
  const discard = removeOnExit(temporary);
  try {
    const file = await open(temporary, 'wx', mode);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } finally {
    discard();
  }
}

/** Removes the file if the process ends, or when the returned function is called. */
function removeOnExit(path: string): () => void {
  const discard = (): void => {
    process.off('exit', discard);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    rmSync(path, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // A program that listens for the signal decides for itself whether to end.
    if (process.listenerCount(signal) > 1) return;
    discard();
    process.kill(process.pid, signal);
  };
  process.on('exit', discard);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return discard;
}
