/** A bad argument, a bad file, or a question that the source cannot answer. The message is one line. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
