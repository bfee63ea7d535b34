/** An election, or options for one, that the engine cannot run. The message is one line. */
export class ElectionError extends Error {
  override readonly name: string = 'ElectionError';
}
