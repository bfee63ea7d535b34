import type { PreparedElection } from '../analysis/run/prepared-election.js';
import type { OptimizeSettings, Optimum } from '../analysis/solvers/types.js';
import type { Notice, Warn } from '../messages/notice.js';
import type { Names } from '../model/names.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Report } from '../report/report.js';
import type { Disk, Host, WithSource } from './host.js';
import type { Options, Values } from './options/option.js';

/** All that a front end needs to offer a command and check its options. */
export interface Definition<Of extends Options = Options> {
  /** The command's words. Its route is `/v1/` and those words. */
  name: string;
  summary: string;
  options: Of;
  /** The option that is the first word after the command, except with one of the options in `unless`. */
  subject?: { option: string; unless?: readonly string[] };
  /** The option that is a further word after the source, and may be left out. */
  afterSource?: string;
  /** On the command line. Otherwise it is optional, and any kind will do. */
  source?: 'required' | 'node';
  /** The most that the command line can make of its answer: JSON alone, or tables and a page too. */
  output?: 'json' | 'page';
  /** The arguments, and what they do. */
  examples: readonly (readonly [string, string])[];
}

export interface Context {
  withSource: WithSource;
  /** Only options that name a path need it, and no request may give those. */
  readonly disk: Disk;
  names: Names | undefined;
  nodeUrl: Host['nodeUrl'];
  pageAssets: Host['pageAssets'];
  /** Adds the notes that a snapshot needs if it is to be opened later. */
  toSave: (snapshot: Snapshot) => Snapshot;
  /** Hears of what was passed over or guessed in the user's files. */
  warn: Warn;
  /** For a long job that can be cut short and still answer. Absent where nobody can interrupt it. */
  untilInterrupted?: () => AbortSignal;
  /** The winners with the greatest least support that can be found in the time, and a bound. */
  optimize(prepared: PreparedElection, options: OptimizeSettings): Promise<Optimum>;
}

export interface View {
  report: Report;
  /** What `--json` prints, where that is not the result. */
  json?: object;
}

export interface OutputFile {
  path: string;
  text: string;
  makesFolder?: boolean;
}

export interface Answer<Result> {
  result: Result;
  /** For people. It is given the result again, with any remarks on the run. */
  view(result: Result): View;
  /** Those that the options ask for. */
  files?: OutputFile[];
  /** For a result that has no `warnings` to hold the remarks on the run. */
  withRemarks?(remarks: Notice[]): Result;
  /** The reply to a request, where that is not the result's JSON. */
  body?: () => string;
  /** The command is to exit with 1. */
  hasFailed?: boolean;
}

export interface Question<
  Of extends Options = Options,
  Result extends object = object,
> extends Definition<Of> {
  /** The result's JSON Schema. */
  reply: object;
  answer(options: Values<Of>, context: Context): Promise<Answer<Result>>;
}

/** These two only infer the types. */
export const defineQuestion = <const Of extends Options, Result extends object>(
  question: Question<Of, Result>,
): Question<Of, Result> => question;

export const defineCommand = <const Of extends Options>(definition: Definition<Of>): Definition<Of> =>
  definition;
