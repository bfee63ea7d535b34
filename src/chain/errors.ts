import { NodeError } from '../messages/errors.js';

/** The node says that it no longer has the state of the block that was asked for. */
export class StateDiscarded extends NodeError {}

/** The node has not heard of the block. It lags behind the one that named it, which is not pruning. */
export class BlockUnknown extends NodeError {}

/** The request or its reply is past the node's limit. A smaller one may pass. */
export class TooBig extends NodeError {}

export async function unlessDiscarded<T>(reading: Promise<T>): Promise<T | null> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof StateDiscarded) return null;
    throw error;
  }
}
