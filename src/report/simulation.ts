import type { Placement, Simulation } from '../analysis/simulate.js';
import { counted, firstFew } from '../messages/words.js';
import { describeAmount } from '../model/amount.js';
import type { Change } from '../model/scenario.js';
import { amountsIn, floorInWords, LEFT_OUT, movementInWords, whereAndWhen } from './phrases.js';
import { extraTables, methodInWords, movementTable, raceTables, winnersTable } from './prediction.js';
import { mergedProvenance, type Cell, type Report, type Table } from './report.js';

/** With no support at all, the score's least is only its starting value. */
const leastOf = ({ score, voteFactor }: Pick<Simulation, 'score' | 'voteFactor'>): bigint =>
  score.sumStake === 0n ? 0n : score.minimalStake * voteFactor;

export function simulationReport(simulation: Simulation): Report {
  const { name, entered, left, before, seats, voteFactor, refused, pushedOut, letIn, minimumScore } =
    simulation;
  const amount = amountsIn(simulation);
  const [was, now] = [leastOf({ score: before.score, voteFactor }), leastOf(simulation)];
  const floor = floorInWords(simulation);
  const isRejected = minimumScore?.passes === false;
  const moves = simulation.supports.filter(
    ({ before, after }) => before > 0n && after > 0n && before !== after,
  );
  const outcome = `With ${name ?? 'these changes'}, ${movementInWords(entered, left)}.`;
  return {
    title: simulation.era === null ? 'Simulation' : `Era ${simulation.era} simulation`,
    provenance: simulation,
    lead: isRejected ? `${floor} ${outcome}` : outcome,
    tone: isRejected ? 'bad' : refused.length > 0 ? 'doubt' : 'plain',
    lines: [
      `${whereAndWhen(simulation)}: ${counted(seats, 'seat')}${seats === before.seats ? '' : ` in place of ${before.seats}`}.`,
      ...(refused.length > 0
        ? [`The chain would refuse ${counted(refused.length, 'change')}. ${refused[0].message}`]
        : []),
      was === now
        ? `The least support stays at ${amount(now)}.`
        : `The least support ${now > was ? 'rises' : 'falls'} from ${amount(was)} to ${amount(now)}.`,
      ...(floor && !isRejected ? [floor] : []),
      ...(pushedOut.length > 0 ? [`Pushed out of the voter list: ${firstFew(pushedOut)}.`] : []),
      ...(letIn.length > 0
        ? [`${counted(letIn.length, 'voter')} from below the cut ${letIn.length === 1 ? 'gets' : 'get'} in.`]
        : []),
      ...methodInWords(simulation),
    ],
    tables: [
      scenarioTable([simulation], 4),
      { ...movementTable(simulation), shown: 6 },
      {
        name: 'placements',
        title: "Where the changed accounts' stake lands",
        columns: [
          ['account', 'account'],
          ['stake', 'amount'],
          ['lands on', 'account'],
        ],
        rows: () => simulation.placements.flatMap(placementRows),
        shown: 4,
      },
      supportsTable('moves', 'Supports that move most, among those who stay', moves, 4),
      supportsTable('supports', 'Supports before and after', simulation.supports, 'all'),
      winnersTable(simulation, 'all'),
      ...raceTables(simulation, 'named', 'all'),
      ...extraTables(simulation),
    ],
    mainTable: 'supports',
  };
}

function supportsTable(
  name: string,
  title: string,
  supports: Simulation['supports'],
  shown: Table['shown'],
): Table {
  return {
    name,
    title,
    columns: [
      ['validator', 'account'],
      ['before', 'amount'],
      ['after', 'amount'],
      ['change', 'change'],
    ],
    rows: () => supports.map(({ id, before, after }) => [id, before, after, after - before]),
    shown,
  };
}

function placementRows({ id, stake, role, leftOut, backs }: Placement): Cell[][] {
  if (role === 'idle') return [];
  if (backs.length > 0) return backs.map((backing) => [id, backing.stake, backing.id]);
  return [
    [
      id,
      stake,
      `nobody: ${leftOut ? LEFT_OUT[leftOut] : role === 'validator' ? 'it does not win' : 'none of its targets wins'}`,
    ],
  ];
}

/** Several scenarios side by side. */
export function comparisonReport(simulations: readonly Simulation[]): Report {
  const [first] = simulations;
  const names = simulations.map(({ name }, at) => name ?? `scenario ${at + 1}`);
  const rejected = simulations.filter(({ minimumScore }) => minimumScore?.passes === false).length;
  const moving = [...new Set(simulations.flatMap(({ entered, left }) => [...entered, ...left]))];
  const totals = simulations.map(({ winners }) => new Map(winners.map(({ id, total }) => [id, total])));
  const unchanged = new Map(first.supports.map(({ id, before }) => [id, before]));
  const floorOf = ({ minimumScore }: Simulation): Cell =>
    minimumScore && (minimumScore.passes ? 'passes' : 'rejected');
  return {
    title: first.era === null ? 'Simulations' : `Era ${first.era} simulations`,
    provenance: mergedProvenance(simulations),
    lead: `${counted(simulations.length, 'scenario')} against the unchanged input${rejected > 0 ? `: the chain would reject the result of ${rejected}` : ''}.`,
    tone: rejected > 0 ? 'doubt' : 'plain',
    lines: [`${whereAndWhen(first)}.`, ...methodInWords(first).slice(0, 1)],
    tables: [
      {
        name: 'scenarios',
        title: 'Side by side',
        columns: [
          ['scenario', 'text'],
          ['seats', 'count'],
          ['enter', 'count'],
          ['leave', 'count'],
          ['least support', 'amount'],
          ['MinimumScore', 'text'],
          ['refused', 'count'],
        ],
        rows: () => [
          [
            'unchanged',
            first.before.seats,
            null,
            null,
            leastOf({ ...first, score: first.before.score }),
            null,
            null,
          ],
          ...simulations.map((each, at) => [
            names[at],
            each.seats,
            each.entered.length,
            each.left.length,
            leastOf(each),
            floorOf(each),
            each.refused.length,
          ]),
        ],
        shown: Infinity,
      },
      {
        name: 'changes',
        title: 'Support of those who enter or leave',
        columns: [
          ['validator', 'account'],
          ['unchanged', 'amount'],
          ...names.map((name) => [name, 'amount'] as const),
        ],
        rows: () =>
          moving.map((id) => [id, unchanged.get(id) || null, ...totals.map((each) => each.get(id) ?? null)]),
        shown: simulations.length <= 3 ? 10 : 'all',
      },
      scenarioTable(simulations, simulations.length <= 3 ? 6 : 'all'),
    ],
    mainTable: 'scenarios',
  };
}

/** Echoes every amount as it was read. */
function scenarioTable(simulations: readonly Simulation[], shown: Table['shown']): Table {
  const isOne = simulations.length === 1;
  return {
    name: 'scenario',
    title: 'The changes, as read',
    columns: [...(isOne ? [] : [['scenario', 'text'] as const]), ['account', 'account'], ['change', 'text']],
    rows: () =>
      simulations.flatMap(({ name, changes, token }) =>
        changes.map((change) => [
          ...(isOne ? [] : [name]),
          'id' in change ? change.id : null,
          changeInWords(change, (planck) => describeAmount(planck, token)),
        ]),
      ),
    shown,
  };
}

function changeInWords(change: Change, amount: (planck: bigint) => string): string {
  switch (change.kind) {
    case 'nominate':
    case 'set-voter': {
      const stake = change.stake === undefined ? 'its bond' : amount(change.stake);
      return change.targets
        ? `nominates ${counted(change.targets.length, 'target')} with ${stake}`
        : `sets its stake to ${stake}`;
    }
    case 'validate':
      return `validates with ${change.selfStake === undefined ? 'its bond' : amount(change.selfStake)}`;
    case 'bond':
    case 'unbond':
      return `${change.kind}s ${amount(change.amount)}`;
    case 'chill':
      return 'chills';
    case 'chill-under':
      return `all validators with self-stake under ${amount(change.selfStake)} chill`;
    case 'seats':
      return counted(change.seats, 'seat');
    case 'add-candidate':
      return 'becomes a candidate';
    case 'remove-candidate':
      return 'stops being a candidate';
    case 'remove-voter':
      return 'stops voting';
  }
}
