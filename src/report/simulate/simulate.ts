import { isOften } from '../../analysis/record/stake-return.js';
import type { Placement, Simulation } from '../../analysis/simulate/simulate.js';
import { sum } from '../../election/numeric/amounts.js';
import type { Backer } from '../../election/types.js';
import { counted, firstFew } from '../../messages/words.js';
import { changeInFull, scenarioTable } from '../parts/changes.js';
import { raceChart, supportChart } from '../parts/charts.js';
import { defined, reportOn, type Draft, type Some } from '../parts/compose.js';
import {
  electionDetails,
  leastSupportFact,
  methodInWords,
  requestedFacts,
  rescueStep,
  seatsFact,
  tiesInWords,
} from '../parts/election.js';
import { extraTables, movementTable, raceTables, winnersTable } from '../parts/election-tables.js';
import { amountsIn, leastOf, LEFT_OUT, movementInWords } from '../parts/phrases.js';
import { timesInWords } from '../parts/returns.js';
import type { Cell, Fact, Report, Table } from '../report.js';
import { accountTables, returnFacts, returnsInWords } from './followed-accounts.js';

export const stakeOf = (nominators: readonly Backer[]): bigint => sum(nominators.map(({ stake }) => stake));

export const simulationReport = (simulation: Simulation): Report =>
  reportOn(simulation, simulationDraft(simulation));

/** More changes than this would not fit the headline. */
const isSpeltOut = ({ name, changes, refused, rejection }: Simulation): boolean =>
  name === null && !rejection && refused.length === 0 && changes.length > 0 && changes.length <= 2;

export function simulationDraft(simulation: Simulation): Draft {
  const { name, changes, entered, left, before, seats, refused, chilled, supports, token } = simulation;
  const moves = supports.filter(({ before, after }) => before > 0n && after > 0n && before !== after);
  const supposed = isSpeltOut(simulation)
    ? `If ${changes.map((change) => changeInFull(change, token)).join(' and ')}`
    : `With ${name ?? (changes.length === 0 ? 'no change' : 'these changes')}`;
  const outcome = `${supposed}, ${movementInWords(entered, left)}.`;
  const sides = { Before: supports.map(({ before }) => before), After: supports.map(({ after }) => after) };
  const hasReturns = simulation.accounts.some(({ relativeReturn }) => relativeReturn !== null);
  return {
    title: simulation.era === null ? 'Simulation' : `Era ${simulation.era} simulation`,
    ...(refused.length > 0
      ? {
          headline: `The chain would refuse ${counted(refused.length, 'change')}.`,
          tone: 'bad',
          subhead: outcome,
        }
      : { headline: outcome }),
    warnings: [...idleWarnings(simulation), tiesInWords(simulation)],
    facts: [
      ...returnFacts(simulation),
      chilled.length > 0 && { label: 'Chilled', value: counted(chilled.length, 'validator') },
      seatsFact(simulation, seats === before.seats ? undefined : before.seats),
      leastFact(simulation),
      simulation.deactivated.length > 0 && nominatorsFact('Stop earning', simulation.deactivated, simulation),
      simulation.activated.length > 0 && nominatorsFact('Start earning', simulation.activated, simulation),
      ...requestedFacts(simulation),
    ],
    movement: { entered, left },
    charts: () => [...raceChart(simulation), ...supportChart(sides, token)],
    tables: [
      scenarioTable([simulation], isSpeltOut(simulation) ? 'named' : 4),
      movementTable(simulation, 6),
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
      ...(hasReturns && simulation.accounts.length > 1 ? accountTables([simulation], ['changed']) : []),
      supportsTable('moves', 'Supports that move most', moves, 4),
      supportsTable('supports', 'Supports before and after', simulation.supports, 'all'),
      {
        name: 'deactivated',
        title: 'Nominators who stop being active',
        columns: [
          ['nominator', 'account'],
          ['stake', 'amount'],
        ],
        rows: () => simulation.deactivated.map(({ id, stake }) => [id, stake]),
        shown: 'all',
      },
      winnersTable(simulation, 'all'),
      ...raceTables(simulation, 'named', 'all'),
      ...extraTables(simulation),
    ],
    mainTable: 'supports',
    nextSteps: [rescueStep(simulation)],
    details: [
      methodInWords(simulation),
      hasReturns && returnsInWords([simulation]),
      ...voterListDetails(simulation),
      ...electionDetails(simulation, before.concentration),
    ],
  };
}

function leastFact(simulation: Simulation): Fact {
  const fact = leastSupportFact(simulation);
  const was = amountsIn(simulation)(leastOf({ ...simulation, score: simulation.before.score }));
  return { ...fact, note: defined([was === fact.value ? 'as before' : `was ${was}`, fact.note]).join(', ') };
}

function nominatorsFact(label: string, nominators: readonly Backer[], simulation: Simulation): Fact {
  const note = `with ${amountsIn(simulation)(stakeOf(nominators))}`;
  return { label, value: counted(nominators.length, 'nominator'), note };
}

/** The accounts that were changed are those that the user cares about. */
function idleWarnings({ placements, accounts }: Simulation): Some<string> {
  const tallies = new Map(accounts.map(({ id, overTrials }) => [id, overTrials]));
  const staking = placements.filter(({ role }) => role !== 'idle');
  const idle = staking.filter(({ id, backs }) => (tallies.get(id)?.paid ?? backs.length) === 0);
  const unsteady = staking.flatMap(({ id }) => {
    const tally = tallies.get(id);
    return tally && tally.paid > 0 && isOften(tally.count - tally.paid, tally)
      ? `The stake of ${id} would earn nothing in ${timesInWords(tally.count - tally.paid, tally)}.`
      : [];
  });
  const [nominators, validators] = ['nominator', 'validator'].map((role) =>
    idle.flatMap((each) => (each.role === role ? each.id : [])),
  );
  return [
    nominators.length > 0 && `The stake of ${firstFew(nominators)} would earn nothing.`,
    ...unsteady,
    validators.length > 0 && `${firstFew(validators)} would have no seat.`,
  ];
}

const voterListDetails = ({ pushedOut, letIn }: Simulation): Some<string> => [
  pushedOut.length > 0 && `Pushed out of the voter list: ${firstFew(pushedOut)}.`,
  letIn.length > 0 &&
    `${counted(letIn.length, 'voter from below the cut gets', 'voters from below the cut get')} in.`,
];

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
      `nobody: ${leftOut ? LEFT_OUT[leftOut] : role === 'validator' ? 'it does not win' : 'none of its validators wins'}`,
    ],
  ];
}
