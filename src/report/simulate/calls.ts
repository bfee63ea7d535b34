import type { CallStep } from '../../analysis/dispatch/apply-calls.js';
import type { CallSimulation } from '../../analysis/simulate/calls.js';
import { counted, firstFew } from '../../messages/words.js';
import { defined, reportOn } from '../parts/compose.js';
import type { NextStep, Report, Table } from '../report.js';
import { simulationDraft } from './simulate.js';

const STEPS_AT_A_GLANCE = 12;
/** A whole nomination on Kusama, since a signer should see every name. */
const ACCOUNTS_AT_A_GLANCE = 24;

const OUTCOMES: Record<CallStep['outcome'], string> = {
  done: 'done',
  failed: 'fails',
  undone: 'undone',
  'not-run': 'does not run',
  waiting: 'waits for approvals',
  'not-modelled': 'not modelled',
};

const isOutermost = ({ place }: CallStep): boolean => !place.includes('.');
const parentOf = ({ place }: CallStep, steps: readonly CallStep[]): CallStep | undefined =>
  steps.find((step) => step.place === place.replace(/\.?\d+$/, ''));

/** What the calls do, and then what the election does. */
export function callSimulationReport(simulation: CallSimulation): Report {
  const { steps, refused } = simulation;
  const isOne = steps.filter(isOutermost).length === 1;
  const election = simulationDraft({ ...simulation, name: isOne ? 'this call' : 'these calls', refused: [] });
  const [verdict, isPlain] = verdictOn(simulation, isOne ? 'The call' : 'The calls');
  return reportOn(simulation, {
    ...election,
    headline: verdict,
    tone: refused.length > 0 ? 'bad' : isPlain ? 'plain' : 'doubt',
    subhead: election.headline,
    tables: [...tablesOf(steps), ...defined(election.tables).filter(({ name }) => name !== 'scenario')],
    nextSteps: [
      ...steps
        .filter((step) => step.outcome === 'waiting' && parentOf(step, steps)?.outcome !== 'waiting')
        .map(onceApproved),
      ...(election.nextSteps ?? []),
    ],
  });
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

const onceApproved = ({ place, hex, origin }: CallStep): NextStep => ({
  text: `What call ${place} will do once it is approved`,
  command: { name: 'simulate', flags: { signer: origin, call: hex } },
});

const tablesOf = (steps: readonly CallStep[]): Table[] => [
  {
    name: 'steps',
    title: 'What each call does',
    columns: [
      ['call', 'text'],
      ['as', 'account'],
      ['does', 'text'],
      ['outcome', 'text'],
    ],
    rows: () =>
      steps.map(({ place, origin, words, outcome, error }) => [
        place,
        origin,
        words,
        error ?? OUTCOMES[outcome],
      ]),
    csv: {
      columns: [
        ['call', 'text'],
        ['as', 'account'],
        ['does', 'text'],
        ['outcome', 'text'],
        ['name', 'text'],
      ],
      rows: () =>
        steps.map(({ place, origin, words, outcome, error, name }) => [
          place,
          origin,
          words,
          error ?? outcome,
          name,
        ]),
    },
    shown: STEPS_AT_A_GLANCE,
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
