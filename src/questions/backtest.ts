import { auditOf } from '../analysis/audit/audit.js';
import { backtestOf, scoreEra, type Backtest, type ScoredEra } from '../analysis/backtest/backtest.js';
import { predictFrom } from '../analysis/predict/predict.js';
import { InputError, NodeError } from '../messages/errors.js';
import type { Notice } from '../messages/notice.js';
import type { Progress } from '../messages/progress.js';
import { backtestReport } from '../report/backtest/backtest.js';
import { inGroup } from './options/option.js';
import { whole } from './options/plain-kinds.js';
import { SEARCH_OPTIONS } from './options/recipe.js';
import { CONTROL_OPTIONS, HISTORY_OPTIONS, historyNeeds, SOURCE_OPTIONS } from './options/source.js';
import { TRIAL_OPTIONS, USUAL_TRIALS } from './options/trials.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

const USUAL_ERAS = 10;
const MAX_ERAS = 1_000;

/** Less than an audit's: a search blocks its thread, and so holds up a Ctrl-C. */
const SEARCH_SECONDS = 10;

/** It names no account, and keeps no read for later. */
const { at, timeout, maxVoters, onNotice } = SOURCE_OPTIONS;

const tally = { candidates: reply.integer, elected: reply.integer };

export const question = defineQuestion({
  name: 'backtest',
  summary: 'How past predictions fared against what the chain elected',
  options: {
    last: { ...whole(1, MAX_ERAS), help: `The latest decided eras: this many (default ${USUAL_ERAS})` },
    at,
    timeout,
    maxVoters,
    onNotice,
    ...CONTROL_OPTIONS,
    ...HISTORY_OPTIONS,
    ...TRIAL_OPTIONS,
    ...inGroup('Recipe', {
      searchTime: {
        ...SEARCH_OPTIONS.searchTime,
        help: `Seconds to spend on finding each era's recipe (default ${SEARCH_SECONDS})`,
      },
    }),
  },
  source: 'node',
  output: 'page',
  examples: [
    ['wss://archive.example', `The last ${USUAL_ERAS} eras, on an archive node`],
    ['wss://archive.example --last 84 --json', 'Twelve weeks. Ctrl-C prints the eras that are done'],
  ],
  reply: reply.result('Backtest', {
    eras: reply.list(
      reply.record({
        era: reply.integer,
        seats: reply.integer,
        right: reply.integer,
        rightAsLastEra: reply.nullable(reply.integer),
        recipe: reply.nullable(reply.recipe),
      }),
    ),
    brier: reply.nullable({ type: 'number' }),
    brierOfPlain: { type: 'number' },
    outlooks: reply.list(reply.record({ outlook: reply.text, ...tally })),
    shares: reply.list(reply.record({ from: { type: 'number' }, ...tally })),
  }),

  async answer(asked, context): Promise<Answer<Backtest>> {
    const { last = USUAL_ERAS, trials = USUAL_TRIALS, searchTime = SEARCH_SECONDS } = asked;
    const signal = asked.signal ?? context.untilInterrupted?.();
    // The latest go first, so that those are what a run that is stopped keeps.
    const scored: ScoredEra[] = [];
    const onProgress = asked.onProgress && withinEra(asked.onProgress, () => scored.length + 1, last);
    const caveats: Notice[] = [];
    try {
      await context.withSource({ ...asked, signal, onProgress }, async ({ kind, readPastEra }) => {
        if (!readPastEra) {
          throw new InputError(
            `backtest needs an archive node, since ${kind === 'file' ? 'a file' : 'the sample'} holds no past blocks. Give a node's URL or a network's name.`,
          );
        }
        while (scored.length < last) {
          asked.onProgress?.({ task: 'Testing eras', done: scored.length, total: last });
          const past = await readPastEra(scored[0] && scored[0].row.era - 1, historyNeeds(asked));
          const prediction = predictFrom(past.before, { trials, onProgress });
          const { recipe } = auditOf(past.decided, { searchTime, onProgress });
          scored.unshift(scoreEra(past, prediction, recipe));
        }
      });
    } catch (error) {
      if (scored.length === 0) {
        const wasInterrupted = signal?.aborted && signal !== asked.signal;
        throw wasInterrupted ? new InputError('The backtest was stopped before any era was done.') : error;
      }
      caveats.push(whyItEnded(error, signal, `${scored.length} of ${last} eras`));
    }
    return {
      result: backtestOf(scored, trials, caveats),
      view: (result) => ({ report: backtestReport(result) }),
    };
  },
});

/** One line shows the progress, so each step says which era it is part of. */
const withinEra =
  (onProgress: (progress: Progress) => void, current: () => number, total: number) =>
  (progress: Progress): void =>
    onProgress({ ...progress, task: `Era ${current()} of ${total}. ${progress.task}` });

/** It throws a failure that is our own, which a partial answer must not hide. */
function whyItEnded(error: unknown, signal: AbortSignal | undefined, done: string): Notice {
  if (signal?.aborted) return { code: 'stopped-early', message: `The backtest was stopped after ${done}.` };
  if (error instanceof NodeError)
    return { code: 'stopped-early', message: `The node failed after ${done}. ${error.message}` };
  if (error instanceof InputError)
    return { code: 'fewer-eras', message: `Only ${done} were tested. ${error.message}` };
  throw error;
}
