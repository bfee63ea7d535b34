import { simulateAll, type Simulation } from '../analysis/simulate/simulate.js';
import { withSeats } from '../analysis/state/seats.js';
import { ElectionError } from '../election/errors.js';
import { ELECTION_LIMITS } from '../election/limits.js';
import { encodeScenario } from '../files/scenario-file.js';
import { InputError } from '../messages/errors.js';
import { counted } from '../messages/words.js';
import type { Scenario } from '../model/scenario.js';
import { comparisonReport } from '../report/simulate/comparison.js';
import { simulationReport } from '../report/simulate/simulate.js';
import { ERA_OPTIONS, readEra } from './era.js';
import { CALL_OPTIONS } from './options/calls.js';
import { CHANGE_OPTIONS, changesOf, scenario, scenarioOf } from './options/changes.js';
import { flagOf, inGroup, PROGRAMS } from './options/option.js';
import { SAVE_OPTIONS } from './options/output.js';
import { listOf, range, wholeOrRange, type Range } from './options/plain-kinds.js';
import { DETAIL_OPTIONS, incentiveOf } from './options/recipe.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import { defineQuestion, type Answer, type View } from './question.js';
import * as reply from './replies.js';
import { answerForCalls } from './simulate-calls.js';

const MAX_RUNS = 200;

const NOT_WITH_CALLS = [...Object.keys(CHANGE_OPTIONS), 'scenarios', 'seats', 'sweep', 'save'];

const NOMINATORS_FLAGS = ['nominate', 'bond', 'unbond', 'changes'] as const;

export const question = defineQuestion({
  name: 'simulate',
  summary: 'What changes if stakes, nominations, validators or seats do',
  options: {
    ...CHANGE_OPTIONS,
    ...ERA_OPTIONS,
    ...TRIAL_OPTIONS,
    ...HISTORY_OPTIONS,
    ...inGroup('Changes', {
      scenario: {
        ...listOf(scenario),
        given: scenario.given,
        schema: scenario.schema,
        help: `${CHANGE_OPTIONS.scenario.help}. Several appear side by side`,
      },
      scenarios: { ...listOf(scenario), help: 'Scenarios to compare. The result is a list', only: PROGRAMS },
      seats: {
        ...wholeOrRange(ELECTION_LIMITS.seats),
        help: 'A number of seats, or a range to sweep such as 500..700:50',
        error: ElectionError,
      },
      sweep: {
        ...range(ELECTION_LIMITS.seats),
        help: 'A range of seats. The result is a list',
        only: PROGRAMS,
      },
    }),
    ...CALL_OPTIONS,
    ...DETAIL_OPTIONS,
    ...SAVE_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot --nominate me=1.5M@ADDRESS,ADDRESS', 'A new nominator with 1,500,000 DOT'],
    ['--seats 50..70:5', 'A sweep of seats, on the bundled sample'],
    ['next.json.gz --scenario a.csv --scenario b.json', 'Two scenarios side by side'],
    ['polkadot --call 0x5906 --signer ADDRESS', 'What this call data would do, before it is signed'],
  ],
  reply: reply.oneOrList('Simulations', reply.prediction),

  async answer(asked, context): Promise<Answer<Simulation | Simulation[]>> {
    if (asked.call || asked.signer) {
      const other = Object.entries(asked).find(
        ([name, value]) => NOT_WITH_CALLS.includes(name) && value !== false,
      );
      if (other)
        throw new InputError(`A call is tried on the chain as it is, so leave out --${flagOf(other[0])}.`);
      return answerForCalls({ ...asked, seats: undefined }, context);
    }
    const given = [...(asked.scenario ?? []), ...(asked.scenarios ?? [])];
    const [seats, sweep] =
      typeof asked.seats === 'object' ? [undefined, asked.seats] : [asked.seats, asked.sweep];
    const isComparison = given.length > 1 || asked.scenarios !== undefined || sweep !== undefined;
    const seatCounts = sweep ? seatsIn(sweep) : [seats];
    if (seatCounts.length * Math.max(1, given.length) > MAX_RUNS) {
      throw new InputError(
        `That is more than the limit of ${MAX_RUNS} simulations at once. Use fewer scenarios, or a larger step.`,
      );
    }
    if (isComparison && asked.save !== undefined)
      throw new InputError('--save takes one scenario, not several or a sweep.');
    if (sweep && seats !== undefined)
      context.warn('The sweep sets the seats, so the option seats was not used.');

    // The record gives nominators' returns, so it is read only where a nominator may change.
    const mayFollow = given.length > 0 || NOMINATORS_FLAGS.some((name) => asked[name] !== undefined);
    const history = asked.history ?? (mayFollow ? undefined : 0);
    const { snapshot, options } = await readEra(
      withTrials({ ...asked, seats: undefined }),
      context,
      historyNeeds({ history }),
    );
    const common = changesOf(options, snapshot, context);
    if (given.length + common.length === 0 && asked.seats === undefined && !sweep)
      context.warn('No change was given. See --help for the flags, or give --scenario FILE.');
    const read: Scenario[] =
      given.length > 0 ? given.map((each) => scenarioOf(each, snapshot, context)) : [{ changes: [] }];
    const scenarios = read.flatMap(({ name, changes }) =>
      seatCounts.map((seats): Scenario => ({
        name: sweep ? `${name ? `${name}, ` : ''}${counted(seats ?? 0, 'seat')}` : name,
        changes: [...changes, ...common, ...(seats === undefined ? [] : [{ kind: 'seats' as const, seats }])],
      })),
    );
    // The unchanged input keeps its own seats, unless it names none.
    const seatsOfFirst = scenarios[0].changes.findLast((change) => change.kind === 'seats')?.seats;
    const unchanged = snapshot.input?.seats === null ? withSeats(snapshot, seatsOfFirst) : snapshot;
    const simulations = simulateAll(unchanged, scenarios, { ...options, incentive: incentiveOf(options) });
    if (isComparison) return { result: simulations, view };
    const [{ name, changes }] = simulations;
    return {
      result: simulations[0],
      view,
      files:
        options.save === undefined
          ? undefined
          : [{ path: options.save, text: encodeScenario({ name: name ?? undefined, changes }) }],
    };
  },
});

const seatsIn = ({ from, to, step = 1 }: Range): number[] =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, at) => from + at * step);

const view = (result: Simulation | Simulation[]): View =>
  Array.isArray(result) ? { report: comparisonReport(result) } : { report: simulationReport(result) };
