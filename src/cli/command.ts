// From a definition to a command of yargs, which only splits the words. The definition checks them.
import type { Argv, Options as Flag } from 'yargs';
import { InputError, quoted } from '../messages/errors.js';
import { NETWORKS } from '../model/networks.js';
import { flagOf, takenBy, type Option, type Options } from '../questions/options/option.js';
import { readOption } from '../questions/options/read.js';
import type { Definition } from '../questions/question.js';
import type { Call } from './call.js';
import { outputOptionsOf } from './output-options.js';
import { checkFiles } from './overwrite.js';

export interface Command {
  definition: Definition;
  run(call: Call): Promise<void>;
}

/** yargs loses a lone hyphen that is a command's word, so one is parsed as this. No argument can hold a zero byte. */
export const LONE_HYPHEN = '\0';

/** In the order of `--help`. A command's own options come first. */
const GROUPS = ['Positionals', 'Options', 'Changes', 'Source', 'Recipe', 'More', 'Output'];

const NODES = `A node's URL or a network (${NETWORKS.map(({ name }) => name).join(', ')})`;
const SOURCES = {
  node: NODES,
  required: `${NODES}, or a file`,
  optional: `${NODES}, or a file (default: a sample)`,
};

export function addCommand(parser: Argv, command: Command, words: readonly string[]): Argv {
  const { name, summary, subject, afterSource, source, examples } = command.definition;
  const options: Options = { ...command.definition.options, ...outputOptionsOf(command.definition) };
  const usage = [
    name.split(' ').at(-1),
    ...(subject ? [subject.unless ? `[${subject.option}]` : `<${subject.option}>`] : []),
    // With two words required, the parser could not say which is missing. The question can.
    source && !subject ? '<source>' : '[source]',
    ...(afterSource ? [`[${afterSource}]`] : []),
  ];
  const describe = (built: Argv): void => {
    for (const group of GROUPS) built.group([], `${group}:`);
    if (subject) built.positional(subject.option, { type: 'string', describe: options[subject.option].help });
    built.positional('source', { type: 'string', describe: SOURCES[source ?? 'optional'] });
    if (afterSource) built.positional(afterSource, { type: 'string', describe: options[afterSource].help });
    for (const [key, option] of takenBy('cli', options))
      if (key !== subject?.option && key !== afterSource) built.option(flagOf(key), toFlag(option));
    for (const [args, purpose] of examples) built.example(`$0 ${name} ${args}`, purpose);
  };
  return parser.command(usage.join(' '), summary, describe, (argv) => {
    checkNothingWasDropped(command.definition, options, words, argv);
    const call = callOf(command.definition, options, argv);
    checkFiles(options, call);
    return command.run(call);
  });
}

const toFlag = ({ help, group, alias, flag, isRequired }: Option): Flag => ({
  describe: help,
  group: group && `${group}:`,
  alias,
  demandOption: isRequired !== undefined,
  ...(flag === 'switch' ? { type: 'boolean' } : { type: 'string', requiresArg: true }),
});

function callOf({ subject }: Definition, options: Options, argv: Record<string, unknown>): Call {
  const typed = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(typed) : value === LONE_HYPHEN ? '-' : value;
  const given = Object.fromEntries(
    takenBy('cli', options).map(([key, option]) => [
      key,
      typed(argv[flagOf(key)]) ?? fromEnvironment(option),
    ]),
  );
  let source = typed(argv.source);
  // With no subject before it, the source is the first word.
  if (source === undefined && subject?.unless?.some((key) => given[key])) {
    source = given[subject.option];
    given[subject.option] = undefined;
  }
  if (source !== undefined && typeof source !== 'string') throw new InputError('Give one source.');
  return { source, given };
}

function fromEnvironment(option: Option): string | undefined {
  const { variable } = option;
  const value = (variable && process.env[variable]) || undefined;
  // Checked here, so that a complaint names the variable and not a flag that was never typed.
  if (variable && value) readOption(variable, option, value, 'cli');
  return value;
}

/** What yargs would pass over, or take for something else, without a word. */
function checkNothingWasDropped(
  { name, subject, afterSource }: Definition,
  options: Options,
  words: readonly string[],
  argv: Record<string, unknown> & { _: (string | number)[] },
): void {
  const stray = argv._.at(name.split(' ').length);
  if (stray !== undefined) throw new InputError(`Unknown argument: ${stray}. See --help.`);
  words.forEach((word, at) => {
    const [, flag, value] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (flag === undefined) return;
    const key = flag.replace(/-(.)/g, (_, first: string) => first.toUpperCase());
    if (options[key]?.flag === 'switch' && value !== undefined && value !== 'true' && value !== 'false')
      throw new InputError(`--${flag} takes no value, or true or false, not ${quoted(value)}.`);
    if (['source', subject?.option, afterSource].includes(key) && argv[key] !== (value ?? words[at + 1]))
      throw new InputError(`The ${key} was given twice.`);
  });
}
