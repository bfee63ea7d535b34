import type { ArgumentsCamelCase, Argv } from 'yargs';

/** Adds one command to the parser. */
export type Command = (parser: Argv) => Argv;

/**
 * Lets each command's file infer its handler's arguments from its builder. Every such file is loaded
 * at each start, so a handler imports for itself any operation that is slow to load.
 */
export function command<Arguments>(
  usage: string,
  description: string,
  build: (parser: Argv) => Argv<Arguments>,
  handle: (argv: ArgumentsCamelCase<Arguments>) => Promise<void>,
): Command {
  return (parser) => parser.command(usage, description, build, handle);
}
