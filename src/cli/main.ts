#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import yargs from 'yargs';
import { causeOf, codeOf } from '../files/disk/file-errors.js';
import { InputError } from '../messages/errors.js';
import { LONE_HYPHEN } from './command.js';
import { addCommands } from './commands.js';
import { describeFailure } from './exit-codes.js';
import { exitWhenFlushed, printAll, tell } from './terminal.js';

function fail(error: unknown): void {
  const { message, code } = describeFailure(error);
  tell(`phragmen: ${message}`);
  if (process.env.PHRAGMEN_DEBUG && error instanceof Error) error.stack?.split('\n').forEach(tell);
  process.exitCode = code;
}

process.on('uncaughtException', (error) => {
  fail(error);
  exitWhenFlushed();
});
// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') fail(new InputError(`Cannot write the output: ${causeOf(error)}.`));
  process.exit();
});
process.stderr.on('error', () => undefined);

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

const words = process.argv.slice(2).map((word) => (word === '-' ? LONE_HYPHEN : word));

const parser = yargs()
  .scriptName('phragmen')
  .usage('$0 <command>\n\nPredict, audit and dry-run Polkadot and Kusama validator elections.')
  .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
  .locale('en')
  .version(version)
  .alias('help', 'h')
  .wrap(Math.min(110, process.stdout.columns || 110))
  .strict()
  .recommendCommands()
  .demandCommand(1, 'Give a command, such as predict')
  .example('$0 predict', 'Try it on the bundled sample')
  .example('$0 audit --help', "A command's own options and examples")
  .exitProcess(false)
  .fail((message, error: Error | undefined) => {
    // yargs passes on what a command throws.
    if (error && error.name !== 'YError') throw error;
    const line = message.replace(/\s*\n\s*/g, ' ').replaceAll(LONE_HYPHEN, '-');
    throw new InputError(error ? line : `${line.replace(/(?<![.?])$/, '.')} See --help.`);
  });

try {
  await addCommands(parser, words);
  // Help and completions, which yargs would print with no heed of a failure.
  let printed = '';
  await parser
    .completion('completion', 'Print a script for bash or zsh that completes commands and flags')
    .parseAsync(words, {}, (_error, _argv, output) => void (printed = output));
  if (printed) await printAll([printed, '\n']);
} catch (error) {
  fail(error);
}
exitWhenFlushed();
