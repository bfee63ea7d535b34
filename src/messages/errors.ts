/** A bad argument, a bad file, or a question that the source cannot answer. The message is one line. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Its message ends with advice that names a flag. A page has no flags, and shows only `problem`. */
export class HintedError extends InputError {
  constructor(
    readonly problem: string,
    hint: string,
  ) {
    super(`${problem} ${hint}`);
  }
}

/** The node failed: it cannot be reached, makes no progress, or sends what cannot be read. The message is one line. */
export class NodeError extends Error {
  override readonly name: string = 'NodeError';
}

/** Runs `read`, and puts the place in front of any complaint about the input. */
export function within<T>(place: string | (() => string), read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`${typeof place === 'string' ? place : place()}: ${error.message}`, {
        cause: error,
      });
    throw error;
  }
}

/** Someone's text, for a message: on one line, and cut short if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 79)}…` : text);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
