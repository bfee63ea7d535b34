import type { LastEraLead, Prediction } from '../../analysis/summary/prediction.js';
import { compareScores } from '../../election/score.js';
import { counted, grouped } from '../../messages/words.js';
import { raceChart, supportChart } from '../parts/charts.js';
import { reportOn, type Some } from '../parts/compose.js';
import { bestSolverFact, contestedFact, contestedTable, solverScoresInWords } from '../parts/contested.js';
import {
  electionDetails,
  leastSupportFact,
  medianSupportFact,
  methodInWords,
  requestedFacts,
  rescueStep,
  seatsFact,
  tiesInWords,
} from '../parts/election.js';
import { extraTables, movementTable, raceTables, winnersTable } from '../parts/election-tables.js';
import { TRIALS_METHOD } from '../parts/odds.js';
import { amountsIn, inEra } from '../parts/phrases.js';
import type { Fact, Report, Table, Warning } from '../report.js';
import { oddsTable, safeSeatsFact } from './odds.js';

/** Up to this many winners fit on the screen, and then there is no need to single out the last. */
const FEW_WINNERS = 12;
const NEAR_THE_LINE = 4;

/** A page has odds unasked. That leaves CSV's main table as it is, and a decided era need not say that it has none. */
export function predictionReport(
  prediction: Prediction,
  asksForOdds = prediction.odds !== undefined,
): Report {
  const {
    odds,
    lastEraAhead: lead,
    winners,
    previousEra,
    rounds,
    incentive,
    contested,
    solvers,
    token,
  } = prediction;
  const { entered, left } = lead ?? prediction;
  const totals = winners.map(({ total }) => total);
  const isFew = winners.length <= FEW_WINNERS;
  // The race is read off our own rounds, which say nothing of a set that the chain came by otherwise.
  const isOurs = !prediction.warnings.some(({ code }) => code === 'recipe-unknown');
  const raceShown = odds || lead ? 'named' : NEAR_THE_LINE;
  const ourWinners = (shown: Table['shown']): Table => ({
    ...winnersTable(prediction, shown),
    ...(lead && { title: "Our run's winners, in order of election" }),
  });
  return reportOn(prediction, {
    title: prediction.era === null ? 'Election' : `Era ${prediction.era} election`,
    headline: lead ? leadInWords(prediction, lead) : outcomeInWords(prediction),
    warnings: [...statusWarnings(prediction), !lead && tiesInWords(prediction)],
    facts: [
      comparisonFact(prediction),
      safeSeatsFact(prediction, asksForOdds),
      contestedFact(prediction),
      bestSolverFact(prediction),
      seatsFact(prediction),
      ...(lead
        ? leadFacts(prediction, lead)
        : [
            leastSupportFact(prediction),
            medianSupportFact(prediction, totals),
            { label: 'Active nominators', value: grouped(prediction.concentration.nominators) },
          ]),
      queuedFact(prediction),
      ...requestedFacts(prediction),
    ],
    movement: previousEra === null ? undefined : { entered, left },
    charts: () => [
      ...(isOurs && (odds || !lead) ? raceChart(prediction) : []),
      ...(lead ? [] : supportChart({ Winners: totals }, token)),
    ],
    tables: [
      contested && solvers && contestedTable({ contested, solvers }),
      movementTable(lead ? { ...prediction, entered, left, winners: [] } : prediction),
      isFew && ourWinners(FEW_WINNERS),
      odds && oddsTable(prediction, odds),
      ...raceTables(prediction, isFew ? 'named' : raceShown, raceShown),
      !isFew && ourWinners('all'),
      ...extraTables(prediction),
    ],
    mainTable: contested
      ? 'contested'
      : odds && asksForOdds
        ? 'odds'
        : rounds
          ? 'rounds'
          : incentive
            ? 'pay'
            : 'winners',
    nextSteps: [
      rescueStep(prediction) ||
        (!lead &&
          left.length > 0 && { text: 'Why one leaves', command: { name: 'explain', subject: left[0] } }),
    ],
    details: [
      methodInWords(prediction),
      ...statusDetails(prediction),
      solverScoresInWords(prediction),
      ...electionDetails(prediction),
    ],
  });
}

function outcomeInWords(prediction: Prediction): string {
  const { era, previousEra, entered, left, winners, basis } = prediction;
  const some = (count: number, present: string, past: string): string =>
    `${counted(count, 'validator')} ${basis === 'chain' ? past : `${count === 1 ? 'is' : 'are'} set to ${present}`}${inEra(prediction)}`;
  if (era === null) return `${counted(winners.length, 'candidate wins', 'candidates win')} a seat.`;
  if (previousEra === null) return `${some(winners.length, 'win', 'won')}.`;
  if (entered.length + left.length === 0) return `The same ${some(winners.length, 'win', 'won')}.`;
  return `${some(entered.length, 'enter', 'entered')}, and ${grouped(left.length)} ${basis === 'chain' ? 'left' : 'to leave'}.`;
}

function leadInWords(prediction: Prediction, { entered, left }: LastEraLead): string {
  const change =
    entered.length + left.length === 0
      ? 'no seat is likely to change'
      : `only ${counted(entered.length, 'validator is', 'validators are')} likely to enter, and ${grouped(left.length)} to leave`;
  return `Era ${prediction.previousEra}'s winners still score better than our run, so${inEra(prediction)} ${change}.`;
}

function leadFacts(prediction: Prediction, { leastSupport, ourLeastSupport }: LastEraLead): Fact[] {
  const amount = amountsIn(prediction);
  return [
    { label: 'Least support', value: `up to ${amount(leastSupport)}`, note: "for the last era's winners" },
    { label: 'In our run', value: `up to ${amount(ourLeastSupport)}` },
  ];
}

/** Only where it is not the active era, as a reader would suppose. */
const comparisonFact = ({ previousEra, activeEra }: Prediction): Fact | false =>
  previousEra !== null &&
  activeEra !== null &&
  previousEra > activeEra && {
    label: 'Compared with',
    value: `era ${previousEra}`,
    note: 'decided but not yet active',
  };

function queuedFact({ status, queuedScore, score }: Prediction): Fact | false {
  if (status !== 'frozen') return false;
  const order = queuedScore && compareScores(queuedScore, score);
  const value =
    order === null
      ? 'none yet'
      : order === 0
        ? 'has this very score'
        : `scores ${order > 0 ? 'better' : 'worse'}`;
  return { label: 'Accepted solution', value, tone: order ? 'doubt' : 'plain' };
}

function statusWarnings({ status, basis, phase, isStuck, queuedScore, score }: Prediction): Some<string> {
  return [
    status === 'decided' && basis === 'election' && 'This is our own run, and not what the chain stored.',
    phase === 'Emergency' &&
      status === 'frozen' &&
      !isStuck &&
      'The election has failed, and waits for governance.',
    status === 'frozen' &&
      queuedScore &&
      compareScores(queuedScore, score) !== 0 &&
      'The chain has accepted another solution than this one, so seats may differ.',
  ];
}

function statusDetails({ status, basis, phase, chain, contested, odds }: Prediction): Some<string | Warning> {
  return [
    basis === 'chain' && 'These are the winners and supports that the chain stored.',
    status === 'frozen' && 'The input is frozen, so a change now counts only from the next election.',
    status === 'projected' && 'The input was rebuilt from live staking state, which can still change.',
    status === 'projected' && phase?.startsWith('Snapshot') && 'The chain is still taking its snapshot.',
    chain !== null &&
      status !== 'decided' &&
      !contested && {
        text: 'The chain takes the best solution that anyone submits, and another solver can elect others.',
        hint: '--contested shows which.',
      },
    odds
      ? TRIALS_METHOD
      : 'What a candidate lacks is read off the rounds, and is rough. plan stake confirms an amount.',
  ];
}
