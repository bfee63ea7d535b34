import { NOT_MINED, STUCK } from '../../analysis/run/provenance.js';
import type { Race } from '../../analysis/seats/last-seats.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import type { Incentive } from '../../election/incentive.js';
import { backersWithOwn, compareScores } from '../../election/score.js';
import type { Round } from '../../election/types.js';
import { asPercent, counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { concentrationInWords } from '../parts/concentration.js';
import { contestedTable, contestInWords } from '../parts/contested.js';
import {
  amountsIn,
  marginInWords,
  movementInWords,
  pjrInWords,
  recipeInWords,
  supportInWords,
  whereAndWhen,
} from '../parts/phrases.js';
import type { Cell, Report, Table } from '../report.js';

/** Up to this many winners fit on the screen, and then there is no need to single out the last. */
const FEW_WINNERS = 12;
const NEAR_THE_LINE = 4;

const mishapsIn = ({ warnings }: Prediction): Prediction['warnings'] =>
  warnings.filter(({ code }) => code === STUCK || code === NOT_MINED);

export function predictionReport(prediction: Prediction): Report {
  const { winners, waiting, previousEra, entered, left, rejection, rounds, incentive, contested, solvers } =
    prediction;
  const candidates =
    prediction.voters > 0 ? ` of ${counted(winners.length + waiting.length, 'candidate')}` : '';
  const summary = `${whereAndWhen(prediction)}: ${counted(winners.length, 'winner')}${candidates}.`;
  const [lead, ...opening] = [...mishapsIn(prediction), ...(rejection ? [rejection] : [])]
    .map(({ message }) => message)
    .concat(summary);
  const isFew = winners.length <= FEW_WINNERS;
  return {
    title: prediction.era === null ? 'Election' : `Era ${prediction.era} election`,
    provenance: withRejection(prediction),
    lead,
    tone: rejection || prediction.isStuck ? 'bad' : 'plain',
    lines: [
      ...opening,
      ...contestInWords(prediction),
      ...statusInWords(prediction),
      ...(previousEra === null ? [] : [`Against era ${previousEra}, ${movementInWords(entered, left)}.`]),
      ...supportInWords(
        prediction,
        winners.map(({ total }) => total),
      ),
      ...marginInWords(prediction),
      ...concentrationInWords(prediction),
      ...tiesInWords(prediction),
      ...methodInWords(prediction),
      ...otherSolversInWords(prediction),
    ],
    tables: [
      ...(contested && solvers ? [contestedTable({ contested, solvers })] : []),
      movementTable(prediction),
      ...(isFew ? [winnersTable(prediction, FEW_WINNERS)] : []),
      ...raceTables(prediction, isFew ? 'named' : NEAR_THE_LINE, NEAR_THE_LINE),
      ...(isFew ? [] : [winnersTable(prediction, 'all')]),
      ...extraTables(prediction),
    ],
    mainTable: contested ? 'contested' : rounds ? 'rounds' : incentive ? 'pay' : 'winners',
  };
}

/** So that a form with no lead, such as CSV, still says it. */
export const withRejection = (result: Prediction): Report['provenance'] =>
  result.rejection ? { ...result, warnings: [result.rejection, ...result.warnings] } : result;

export function tiesInWords({ waiting }: Race): string[] {
  const tied = waiting.filter(({ tiesWith }) => tiesWith !== null).length;
  if (tied === 0) return [];
  return [
    `${counted(tied, 'waiting candidate ties', 'waiting candidates tie')} with a winner, and the order of candidates decided.`,
  ];
}

export function otherSolversInWords({ chain, status, rejection, contested }: Prediction): string[] {
  if (status === 'decided') return [];
  if (rejection?.code === 'below-minimum-score')
    return [
      'Another solver may clear MinimumScore: optimize finds such a solution, or shows that there is none, if it can.',
    ];
  return chain && !contested ? ['A miner with another solver can seat others; --contested shows which.'] : [];
}

export function statusInWords(prediction: Prediction): string[] {
  const { status, basis, phase, previousEra, activeEra, queuedScore, score } = prediction;
  if (status === 'offline') return [];
  if (status === 'decided') {
    return [
      basis === 'chain'
        ? 'These are the winners and supports that the chain stored.'
        : 'This is our own run on its frozen input. For what the chain stored, see audit.',
    ];
  }
  const lines = [];
  if (previousEra !== null && activeEra !== null && previousEra > activeEra) {
    lines.push(`Era ${previousEra} is decided but not yet active: --era ${previousEra} shows it.`);
  }
  if (status === 'projected') {
    const taking = phase?.startsWith('Snapshot') ? 'The chain is still taking its snapshot. ' : '';
    return [...lines, `${taking}The input was rebuilt from live staking state, which can still change.`];
  }
  if (mishapsIn(prediction).length > 0) return [...lines, 'The input is frozen.'];
  if (phase === 'Emergency')
    return [...lines, 'The input is frozen, but the election has failed and waits for governance.'];
  if (!queuedScore) return [...lines, 'The input is frozen, and the chain has accepted no solution yet.'];
  const order = compareScores(queuedScore, score);
  const how =
    order === 0 ? 'with this very score' : `that scores ${order > 0 ? 'better' : 'worse'} than this one`;
  return [...lines, `The input is frozen, and the chain has accepted a solution ${how}.`];
}

export function methodInWords(prediction: Prediction): string[] {
  const { recipe, miner, weights, certificate, pjr, incentive, token } = prediction;
  const lines = [];
  if (prediction.basis === 'election') {
    const method =
      weights === 'chain'
        ? recipeInWords({ ...recipe, miner })
        : `${recipeInWords(recipe).replace(', 0 iterations', '')}, with ${weights} weights`;
    lines.push(`Method: ${method}, on ${counted(prediction.voters, 'voter')}.`);
  }
  if (certificate) {
    lines.push(
      `No weights give a least support above ${describeAmount(certificate.bound, token)}: a set of ${counted(certificate.winners.length, 'winner')} proves it.`,
    );
  }
  const tiedRounds = prediction.rounds?.filter(
    ({ winner, runnerUp }) => winner.score === runnerUp?.score,
  ).length;
  if (tiedRounds)
    lines.push(
      `${counted(tiedRounds, 'round is a tie', 'rounds are ties')}, which the earlier candidate wins.`,
    );
  if (pjr) lines.push(pjrInWords(prediction, pjr));
  if (incentive) {
    const { factor, fraction, referenceSupport } = incentive;
    lines.push(
      `Incentive scheme, which no chain pays: stake on a winner with up to ${amountsIn(prediction)(referenceSupport)} counts ${factor} times (the weakest ${asPercent(fraction)}).`,
    );
  }
  return lines;
}

export function movementTable({ entered, left, winners }: Prediction, shown = 8): Table {
  const totals = new Map(winners.map(({ id, total }) => [id, total]));
  const sides = [
    entered.map((id): Cell[] => ['enters', id, totals.get(id) ?? null]),
    left.map((id): Cell[] => ['leaves', id, null]),
  ];
  // So that a list which is cut short shows both sides.
  const atFirst = entered.length + left.length > shown ? shown / 2 : shown;
  const rows = [...sides.map((side) => side.slice(0, atFirst)), ...sides.map((side) => side.slice(atFirst))];
  return {
    name: 'changes',
    title: 'Who enters and leaves',
    columns: [
      ['change', 'text'],
      ['validator', 'account'],
      ['support', 'amount'],
    ],
    rows: () => rows.flat(),
    shown,
  };
}

export function winnersTable({ winners }: Prediction, shown: Table['shown']): Table {
  return {
    name: 'winners',
    title: 'Winners, in order of election',
    columns: [
      ['round', 'count'],
      ['validator', 'account'],
      ['support', 'amount'],
      ['own', 'amount'],
      ['nominators', 'count'],
    ],
    rows: () =>
      winners.map(({ id, total, own, backers }, round) => [round + 1, id, total, own, backers.length]),
    shown,
  };
}

export function raceTables(
  { lastSeats, waiting }: Race,
  winnersShown: Table['shown'],
  waitingShown: Table['shown'],
): Table[] {
  const hasMargins = lastSeats.some(({ spare }) => spare !== undefined);
  return [
    {
      name: 'last-seats',
      title: 'Last seats in',
      columns: [
        ['round', 'count'],
        ['validator', 'account'],
        ['support', 'amount'],
        ['approval', 'amount'],
        ...(hasMargins ? [['to spare', 'amount'] as const] : []),
      ],
      rows: () =>
        lastSeats
          .toReversed()
          .map(({ round, id, total, approval, spare = null }) => [
            round,
            id,
            total,
            approval,
            ...(hasMargins ? [spare] : []),
          ]),
      shown: winnersShown,
    },
    {
      name: 'waiting',
      title: 'Nearest misses, roughly: plan stake tests an amount',
      columns: [
        ['validator', 'account'],
        ['lacks', 'amount'],
        ['approval', 'amount'],
      ],
      rows: () =>
        waiting.map(({ id, shortfall, approval, tiesWith }) => [id, tiesWith ? 'tied' : shortfall, approval]),
      shown: waitingShown,
    },
  ];
}

export function extraTables({ winners, rounds, incentive, certificate, selfStakeCut }: Prediction): Table[] {
  const listOf = (name: string, title: string, ids: readonly string[]): Table => ({
    name,
    title,
    columns: [['validator', 'account']],
    rows: () => ids.map((id) => [id]),
    shown: 'all',
  });
  return [
    ...(rounds ? [roundsTable(rounds)] : []),
    ...(incentive ? [payTable(incentive)] : []),
    ...(certificate ? [listOf('certificate', 'The winners that prove the bound', certificate.winners)] : []),
    listOf('self-stake-cut', 'Self-stake that missed the cut', selfStakeCut),
    {
      name: 'backers',
      title: 'Backers',
      columns: [
        ['validator', 'account'],
        ['backer', 'account'],
        ['stake', 'amount'],
      ],
      rows: () =>
        winners.flatMap((winner) => backersWithOwn(winner).map(({ id, stake }) => [winner.id, id, stake])),
      shown: 'named',
    },
  ];
}

function roundsTable(rounds: readonly Round[]): Table {
  return {
    name: 'rounds',
    title: 'Rounds, with each score as the support that it stands for',
    columns: [
      ['round', 'count'],
      ['winner', 'account'],
      ['score', 'amount'],
      ['runner-up', 'account'],
      ['its score', 'amount'],
    ],
    rows: () =>
      rounds.map(({ round, winner, runnerUp }) => [
        round,
        winner.id,
        winner.support,
        runnerUp?.id ?? null,
        runnerUp?.support ?? null,
      ]),
    shown: Infinity,
  };
}

function payTable({ nominators }: Incentive): Table {
  return {
    name: 'pay',
    title: 'Shares of the pay',
    columns: [
      ['nominator', 'account'],
      ['stake', 'amount'],
      ['incentive share', 'percent'],
      ['pro rata share', 'percent'],
    ],
    rows: () => nominators.map(({ id, stake, share, proRataShare }) => [id, stake, share, proRataShare]),
    shown: 8,
  };
}
