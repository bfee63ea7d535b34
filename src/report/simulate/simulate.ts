import type { Placement, Simulation } from '../../analysis/simulate/simulate.js';
import { sum } from '../../election/numeric/amounts.js';
import type { Backer } from '../../election/types.js';
import { counted, firstFew } from '../../messages/words.js';
import { scenarioTable } from '../parts/changes.js';
import { concentrationInWords } from '../parts/concentration.js';
import { amountsIn, LEFT_OUT, marginInWords, movementInWords, whereAndWhen } from '../parts/phrases.js';
import {
  extraTables,
  methodInWords,
  movementTable,
  raceTables,
  tiesInWords,
  winnersTable,
  withRejection,
} from '../predict/predict.js';
import type { Cell, Report, Table } from '../report.js';

/** With no support at all, the score's least is only its starting value. */
export const leastOf = ({ score, voteFactor }: Pick<Simulation, 'score' | 'voteFactor'>): bigint =>
  score.sumStake === 0n ? 0n : score.minimalStake * voteFactor;

export const stakeOf = (nominators: readonly Backer[]): bigint => sum(nominators.map(({ stake }) => stake));

export function simulationReport(simulation: Simulation): Report {
  const { name, entered, left, before, seats, refused, rejection, chilled } = simulation;
  const moves = simulation.supports.filter(
    ({ before, after }) => before > 0n && after > 0n && before !== after,
  );
  const outcome = `With ${name ?? 'these changes'}, ${chilled.length > 0 ? `${counted(chilled.length, 'validator is', 'validators are')} chilled; ` : ''}${movementInWords(entered, left)}.`;
  const refusal = refused.length > 0 ? `The chain would refuse ${counted(refused.length, 'change')}. ` : '';
  return {
    title: simulation.era === null ? 'Simulation' : `Era ${simulation.era} simulation`,
    provenance: withRejection(simulation),
    lead: rejection?.message ?? refusal + outcome,
    tone: rejection ? 'bad' : refused.length > 0 ? 'doubt' : 'plain',
    lines: [
      ...(rejection ? [refusal + outcome] : []),
      `${whereAndWhen(simulation)}: ${counted(seats, 'seat')}${seats === before.seats ? '' : ` in place of ${before.seats}`}.`,
      ...(rejection ? [] : [leastInWords(simulation)]),
      ...marginInWords(simulation),
      ...nominatorsInWords(simulation),
      ...concentrationInWords(simulation, before.concentration),
      ...tiesInWords(simulation),
      ...methodInWords(simulation),
    ],
    tables: [
      scenarioTable([simulation], 4),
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
      supportsTable('moves', 'Supports that move most, among those who stay', moves, 4),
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
  };
}

function leastInWords(simulation: Simulation): string {
  const amount = amountsIn(simulation);
  const [was, now] = [leastOf({ ...simulation, score: simulation.before.score }), leastOf(simulation)];
  if (was === now) return `The least support stays at ${amount(now)}.`;
  if (amount(was) === amount(now)) return `The least support stays at about ${amount(now)}.`;
  return `The least support ${now > was ? 'rises' : 'falls'} from ${amount(was)} to ${amount(now)}.`;
}

function nominatorsInWords(simulation: Simulation): string[] {
  const { deactivated, activated, pushedOut, letIn } = simulation;
  const some = (nominators: readonly Backer[]): string =>
    `${counted(nominators.length, 'nominator')} with ${amountsIn(simulation)(stakeOf(nominators))}`;
  const s = ({ length }: readonly unknown[]): string => (length === 1 ? 's' : '');
  const hurt =
    deactivated.length > 0
      ? `${simulation.rejection ? 'Were it taken: ' : ''}${some(deactivated)} stop${s(deactivated)} being active, and would earn nothing.`
      : 'No nominator stops being active.';
  return [
    activated.length > 0 ? `${hurt} ${some(activated)} become${s(activated)} active.` : hurt,
    ...(pushedOut.length > 0 ? [`Pushed out of the voter list: ${firstFew(pushedOut)}.`] : []),
    ...(letIn.length > 0 ? [`${counted(letIn.length, 'voter')} from below the cut get${s(letIn)} in.`] : []),
  ];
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
