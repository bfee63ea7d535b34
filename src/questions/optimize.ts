import { optimizationOf, type Optimization } from '../analysis/optimize/optimize.js';
import { prepareElection } from '../analysis/run/prepared-election.js';
import { optimizationReport } from '../report/optimize/optimize.js';
import { DEFAULT_SECONDS, TIME_OPTIONS } from './options/solvers.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra, WHAT_IF_OPTIONS, type Supposing } from './what-if.js';

/** The weights are always those that the chain would store, and there are no rounds. */
const { weights: _weights, epsilon: _epsilon, trace: _trace, ...ELECTION_OPTIONS } = WHAT_IF_OPTIONS;

export const question = defineQuestion({
  name: 'optimize',
  summary: 'The winners with the greatest least support, and a bound on it',
  options: {
    time: {
      ...TIME_OPTIONS.time,
      help: `Seconds to search (default ${DEFAULT_SECONDS}). Ctrl-C prints the best so far.`,
    },
    ...ELECTION_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot', 'How much better than an ordinary run a miner could do'],
    ['polkadot --seats 500 --time 120', 'The same with fewer seats, and more time'],
  ],
  reply: reply.result('Optimization', {
    ...reply.predictionFields,
    ordinary: reply.record({ score: reply.score, entered: reply.ids, left: reply.ids }),
    bound: reply.planck,
    isBest: reply.boolean,
    ended: { enum: ['finished', 'time', 'interrupted', 'failed'] },
    rescue: { enum: ['cleared', 'impossible', 'open', null] },
  }),

  async answer(asked, context): Promise<Answer<Optimization & Supposing>> {
    const { snapshot, options, supposing } = await readChangedEra(asked, context);
    const { time = DEFAULT_SECONDS, signal, onProgress } = options;
    const prepared = prepareElection(snapshot, options);
    const optimum = await context.optimize(prepared, { seconds: time, signal, onProgress });
    return {
      result: supposing(optimizationOf(prepared, optimum, options)),
      view: (result) => ({ report: optimizationReport(result) }),
    };
  },
});
