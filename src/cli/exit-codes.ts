import { ElectionError } from '../election/errors.js';
import { InputError, messageOf, NodeError } from '../messages/errors.js';

export const EXIT = { failedAudit: 1, badInput: 2, nodeFailed: 3, internal: 70 } as const;

/** One line for any failure, and the code to exit with. */
export function describeFailure(error: unknown): { message: string; code: number } {
  if (error instanceof InputError || error instanceof ElectionError)
    return { message: error.message, code: EXIT.badInput };
  if (error instanceof NodeError) return { message: error.message, code: EXIT.nodeFailed };
  if (error instanceof RangeError && error.message === 'Invalid string length') {
    return {
      message: 'The output is too large to write in this form. Use --json, or ask for less.',
      code: EXIT.badInput,
    };
  }
  return {
    message: `This is a bug in phragmen: ${messageOf(error)}. PHRAGMEN_DEBUG=1 shows where.`,
    code: EXIT.internal,
  };
}
