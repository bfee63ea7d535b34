import type { ArgumentsCamelCase, Argv } from 'yargs';

/** Adds one command to the parser. */
export type Command = (parser: Argv) => Argv;

/** Lets each command's file infer its handler's arguments from its builder. */
export function command<Arguments>(
  usage: string,
  description: string,
  build: (parser: Argv) => Argv<Arguments>,
  handle: (argv: ArgumentsCamelCase<Arguments>) => Promise<void>,
): Command {
  return (parser) => parser.command(usage, description, build, handle);
}
