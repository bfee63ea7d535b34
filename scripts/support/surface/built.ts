// The only file here that knows a package's inner modules. Asking through them saves a process for each table.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../../../src/index.js';
import type * as Asking from '../../../src/host/ask-locally.js';
import type * as Questions from '../../../src/questions/all.js';
import type * as Csv from '../../../src/report/formats/csv.js';

export const MAIN = 'dist/cli/main.js';

/** Vitest transforms each module that is imported, which is slow. tsx loads a second copy of one that is required. */
async function load(root: string, path: string): Promise<unknown> {
  const file = join(root, 'dist', path);
  return (process.env.VITEST ? createRequire(file)(file) : await import(pathToFileURL(file).href)) as unknown;
}

export const libraryOf = (root: string): Promise<typeof Library> =>
  load(root, 'index.js') as Promise<typeof Library>;

export interface Output {
  command: string;
  /** What `--json` prints. */
  json: string;
  /** What `--csv --table NAME` prints, by name. */
  csv: Map<string, string>;
  /** The table of plain `--csv`. */
  mainTable: string;
}

/** Answers a command line whose flags are in their long forms and come last. */
export async function answerTo(root: string, words: readonly string[]): Promise<Output> {
  const { loadQuestions } = (await load(root, 'questions/all.js')) as typeof Questions;
  const { askLocally } = (await load(root, 'host/ask-locally.js')) as typeof Asking;
  const { renderCsv } = (await load(root, 'report/formats/csv.js')) as typeof Csv;
  const { toJson } = await libraryOf(root);

  const question = (await loadQuestions([words[0]])).find(({ name }) =>
    `${words.join(' ')} `.startsWith(`${name} `),
  );
  if (!question) throw new Error('There is no such command.');
  const { name: command, subject, afterSource } = question;
  const { positionals, given } = splitFlags(words.slice(command.split(' ').length));
  if (subject && !subject.unless?.some((key) => key in given)) given[subject.option] = positionals.shift();
  if (afterSource) given[afterSource] = positionals.at(1);

  const answer = await askLocally(question, positionals.at(0), given, { from: 'cli' });
  const { report, json = answer.result } = answer.view(answer.result);
  return {
    command,
    json: toJson(json),
    csv: new Map(report.tables.map(({ name }) => [name, renderCsv(report, answer.labels, name)])),
    mainTable: report.mainTable,
  };
}

function splitFlags(words: readonly string[]): { positionals: string[]; given: Record<string, unknown> } {
  const isFlag = (word = '--'): boolean => word.startsWith('--');
  const given: Record<string, unknown> = {};
  words.forEach((word, at) => {
    if (!isFlag(word)) return;
    const key = word.slice(2).replace(/-(.)/g, (_, first: string) => first.toUpperCase());
    const value = isFlag(words[at + 1]) || words[at + 1];
    given[key] = key in given ? [given[key], value].flat() : value;
  });
  return { positionals: words.slice(0, [...words, '--'].findIndex(isFlag)), given };
}
