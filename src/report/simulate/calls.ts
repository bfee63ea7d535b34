import type { CallStep } from '../../analysis/dispatch/apply-calls.js';
import type { CallSimulation } from '../../analysis/simulate/calls.js';
import { counted, firstFew } from '../../messages/words.js';
import { ROOT } from '../../model/call.js';
import type { Excerpt, Report, Table } from '../report.js';
import { simulationReport } from './simulate.js';

const STEPS_AT_A_GLANCE = 12;
/** A whole nomination on Kusama, since a signer should see every name. */
const ACCOUNTS_AT_A_GLANCE = 24;

const OUTCOMES: Record<CallStep['outcome'], string> = {
  done: '',
  failed: ' It fails.',
  undone: ' This is undone.',
  'not-run': ' This does not run.',
  waiting: ' This waits for approvals.',
  'not-modelled': '',
};

const isOutermost = ({ place }: CallStep): boolean => !place.includes('.');
const parentOf = ({ place }: CallStep, steps: readonly CallStep[]): CallStep | undefined =>
  steps.find((step) => step.place === place.replace(/\.?\d+$/, ''));

/** What the calls do, and then what the election does. */
export function callSimulationReport(simulation: CallSimulation): Report {
  const { steps, refused, rejection } = simulation;
  const isOne = steps.filter(isOutermost).length === 1;
  const election = simulationReport({
    ...simulation,
    name: isOne ? 'this call' : 'these calls',
    refused: [],
  });
  const [verdict, isPlain] = verdictOn(simulation, isOne ? 'The call' : 'The calls');
  const hidden = steps.length - STEPS_AT_A_GLANCE;
  return {
    ...election,
    lead: rejection ? `${rejection.message} ${verdict}` : verdict,
    tone: rejection || refused.length > 0 ? 'bad' : isPlain ? 'plain' : 'doubt',
    lines: [
      ...steps.slice(0, STEPS_AT_A_GLANCE).map((step) => stepInWords(step, steps)),
      ...(hidden > 0 ? [`And ${counted(hidden, 'more call')}; --table steps lists every one.`] : []),
      ...(rejection ? [] : [election.lead]),
      ...election.lines,
    ],
    tables: [...tablesOf(steps), ...election.tables.filter(({ name }) => name !== 'scenario')],
    toCopy: steps
      .filter((step) => step.outcome === 'waiting' && parentOf(step, steps)?.outcome !== 'waiting')
      .map(onceApproved),
  };
}

/** In a sentence, and whether all is as its signer would suppose. */
function verdictOn({ steps, refused, warnings }: CallSimulation, subject: string): [string, boolean] {
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const errors = firstFew([...new Set(refused.map(({ error }) => error ?? 'an error'))]);
  const sent = steps.filter(isOutermost);
  const failed = sent.filter(({ outcome }) => outcome === 'failed').length;
  if (failed === sent.length) return [`${subject} would fail with ${errors}, and change nothing.`, false];
  if (failed > 0)
    return [`${failed} of the ${sent.length} calls would fail. The chain would give ${errors}.`, false];
  if (refused.length > 0)
    return [
      `${subject} would be reported as a success, but ${counted(refused.length, 'call')} inside would fail, with ${errors}.`,
      false,
    ];
  if (has('call-not-modelled'))
    return [`${subject} cannot be judged in full. Nothing that is modelled would fail.`, false];
  if (sent.length === 1 && has('multisig-waiting')) return [`${subject} would only add an approval.`, false];
  if (has('cut-to-balance'))
    return [`${subject} would succeed, but the balance limits what is bonded.`, false];
  return [`${subject} would succeed.`, true];
}

function stepInWords(step: CallStep, steps: readonly CallStep[]): string {
  const { place, origin, words, outcome, reason } = step;
  const who = parentOf(step, steps)?.origin === origin ? 'It' : origin === ROOT ? 'Root' : origin;
  return `${place}. ${who} ${words}.${reason ? ` ${reason}` : OUTCOMES[outcome]}`;
}

const onceApproved = ({ place, hex, origin }: CallStep): Excerpt[] => [
  {
    caption: `To see what ${place} will do once it is approved, simulate:`,
    lines: [`--signer ${origin} --call ${hex}`],
  },
];

const tablesOf = (steps: readonly CallStep[]): Table[] => [
  {
    name: 'steps',
    title: 'Every call',
    columns: [
      ['call', 'text'],
      ['as', 'account'],
      ['does', 'text'],
      ['outcome', 'text'],
      ['name', 'text', 'minor'],
    ],
    rows: () =>
      steps.map(({ place, origin, words, outcome, error, name }) => [
        place,
        origin,
        words,
        error ?? outcome,
        name,
      ]),
    shown: steps.length > STEPS_AT_A_GLANCE ? 'all' : 'named',
  },
  {
    name: 'named',
    title: 'Whom the calls nominate or kick',
    columns: [
      ['call', 'text'],
      ['account', 'account'],
    ],
    rows: () => steps.flatMap(({ place, accounts }) => accounts.map((id) => [place, id])),
    shown: ACCOUNTS_AT_A_GLANCE,
  },
];
