import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { InputError, within } from '../../messages/errors.js';
import type { Warn } from '../../messages/notice.js';
import { decodeText } from '../encoding.js';
import { inMegabytes } from '../limits.js';
import { causeOf, codeOf } from './file-errors.js';
import { STANDARD_STREAM, whenReady } from './streams.js';

const CHUNK = 2 ** 20;
const STANDARD_INPUT = 0;

let hasReadStandardInput = false;

/** What messages call the file at this path. */
export const inputName = (path: string): string => (path === STANDARD_STREAM ? 'standard input' : path);

/**
 * The one way in for every file: it is unzipped and decoded, whatever its name, and given to `parse`.
 * Every complaint and warning gets the file's name. The path `-` is standard input.
 */
export function readFile<T>(
  path: string,
  maxBytes: number,
  warn: Warn,
  parse: (text: string, warn: Warn) => T,
): T {
  const warnHere: Warn = (message) => warn(`${inputName(path)}: ${message}`);
  return within(inputName(path), () => {
    const text = decodeText(unzip(readBytes(path, maxBytes), maxBytes), warnHere);
    if (text.trim() === '') throw new InputError('The file is empty.');
    return parse(text, warnHere);
  });
}

/** In chunks, since a pipe or a device has no size to check first. */
function readBytes(path: string, maxBytes: number): Buffer {
  const tooLarge = new InputError(`The file is larger than the limit of ${inMegabytes(maxBytes)}.`);
  const isStandardInput = path === STANDARD_STREAM;
  if (isStandardInput && hasReadStandardInput)
    throw new InputError('It has been read already. Only one file can be given as "-".');
  hasReadStandardInput ||= isStandardInput;
  let opened: number | undefined;
  try {
    const file = isStandardInput ? STANDARD_INPUT : (opened = openSync(path, 'r'));
    if (fstatSync(file).size > maxBytes) throw tooLarge;
    const chunk = Buffer.alloc(CHUNK);
    const chunks: Buffer[] = [];
    for (let size = 0, read = readSome(file, chunk); read > 0; read = readSome(file, chunk)) {
      if ((size += read) > maxBytes) throw tooLarge;
      chunks.push(Buffer.from(chunk.subarray(0, read)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw error === tooLarge ? tooLarge : new InputError(`Cannot read it: ${causeOf(error)}.`);
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
}

function readSome(file: number, chunk: Buffer): number {
  try {
    return whenReady(() => readSync(file, chunk));
  } catch (error) {
    // Windows ends a pipe with an error.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

function unzip(bytes: Buffer, maxBytes: number): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') {
      throw new InputError(`Unzipped, the file is larger than the limit of ${inMegabytes(maxBytes)}.`);
    }
    throw new InputError(`The gzip file is truncated or damaged (${causeOf(error)}).`);
  }
}
