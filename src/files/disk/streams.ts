import { codeOf } from './file-errors.js';

/** As a path, standard input or standard output. A file of that name is `./-`. */
export const STANDARD_STREAM = '-';

const LONGEST_PAUSE_MS = 32;

/** A pipe or a terminal that is set not to block refuses a read or a write for as long as it would have waited. */
export function whenReady(transfer: () => number): number {
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
