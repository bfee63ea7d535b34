import type { Audit } from '../../analysis/audit/types.js';
import { compareScores } from '../../election/score.js';
import { counted, grouped, percent } from '../../messages/words.js';
import { raceChart, supportChart } from '../parts/charts.js';
import { reportOn } from '../parts/compose.js';
import { raceTables } from '../parts/election-tables.js';
import { howItWasMade } from '../parts/made-by.js';
import { amountsIn, leastOf, recipeInWords } from '../parts/phrases.js';
import type { Chart, Fact, Report } from '../report.js';
import { doubtIn, findingsTable, seated, TONES, wasStuck } from './verdict.js';

/** These findings hold of most eras, or are among the facts, so they go under details. Any other is a warning. */
const ROUTINE = [
  'better-solution',
  'seated-instead',
  'support-differs',
  'ordinary-run-better',
  'ordinary-run-no-better',
  'max-min-gap',
  'pjr-passes',
  'recipe-not-found',
  'left-without-rewards',
  'self-vote-left-out',
  'stake-underspent',
];

export function auditReport(audit: Audit): Report {
  const { era, verdict, reference, findings, withoutRewards } = audit;
  const made = howItWasMade(audit);
  const isCompared = !made && reference !== null;
  const messagesOf = (isRoutine: boolean): string[] =>
    findings.flatMap(({ code, breach, message }) =>
      (!breach && ROUTINE.includes(code)) === isRoutine ? `${breach ? 'Breach: ' : ''}${message}` : [],
    );
  const shutOut = findings.find(({ code }) => code === 'shut-out')?.accounts ?? [];
  return reportOn(audit, {
    title: `Era ${era} audit`,
    headline: `Era ${era} is ${verdict}${meaningOf(audit, shutOut.length)}.`,
    tone: (shutOut.length > 0 || wasStuck(audit)) && verdict !== 'infeasible' ? 'doubt' : TONES[verdict],
    warnings: messagesOf(false),
    facts: [
      { label: 'Recipe', value: made ?? 'not found' },
      { label: 'Winners', value: grouped(seated(audit).length) },
      { label: 'Least support', value: amountsIn(audit)(leastOf(audit)), note: againstOrdinary(audit) },
      ...boundFacts(audit),
      withoutRewards !== null && {
        label: 'Left unpaid',
        value: counted(withoutRewards, 'nominator'),
        note: withoutRewards > 0 ? 'who nominated a winner' : undefined,
      },
    ],
    charts: () => chartsOf(audit, isCompared),
    tables: [
      {
        name: 'supports',
        title: isCompared ? 'The chain against our run' : 'Winners',
        columns: [
          ['validator', 'account'],
          ['chain', 'amount'],
          ['ours', 'amount'],
          ['difference', 'change'],
        ],
        rows: () =>
          audit.supports.map(({ id, chain, ours }) =>
            reference ? [id, chain, ours, chain - ours] : [id, chain, null, null],
          ),
        shown: isCompared && !audit.isBetterThanOurs ? 6 : 'all',
      },
      ...raceTables(audit, 'named', 'all'),
      findingsTable([audit]),
      {
        name: 'accounts',
        title: 'Accounts in the findings',
        columns: [
          ['finding', 'text'],
          ['account', 'account'],
        ],
        rows: () => findings.flatMap(({ code, accounts }) => accounts.map((account) => [code, account])),
        shown: 'all',
      },
    ],
    mainTable: 'supports',
    nextSteps: [
      shutOut.length > 0 && {
        text: 'More on one',
        command: { name: 'explain', subject: shutOut[0], flags: { era: `${era}` } },
      },
    ],
    details: [
      verdict === 'feasible' &&
        (audit.origin ?? 'miner') === 'miner' &&
        'The chain takes the best submission, however made, so a solution that we cannot reproduce is no fault by itself.',
      isCompared && `Our own run is ${recipeInWords(reference.recipe)}.`,
      ...messagesOf(true),
      audit.search?.isComplete === false && {
        text: 'The search for the recipe ran out of time.',
        hint: '--search-time gives more.',
      },
    ],
  });
}

function meaningOf(audit: Audit, shutOut: number): string {
  switch (audit.verdict) {
    case 'reproduced':
      if (wasStuck(audit)) return ', but the chain was stuck before it was elected';
      return ': our run matches every backer to the planck';
    case 'infeasible':
      return ": its outcome contradicts the input or the chain's rules";
    case 'unverified':
      return doubtIn(audit)
        ? ': its outcome departs from the input or the rules, which proves no fault here'
        : ', because its frozen input is not available';
    case 'feasible':
      if (shutOut > 0) return `, but it left out ${counted(shutOut, 'candidate')} that our run elects`;
      if (audit.warnings.some(({ code }) => code === 'not-mined'))
        return ', but no miner made it, so fewer rules bind it';
      return audit.isBetterThanOurs
        ? ', and scores better than our run'
        : ': it obeys the rules that bind it';
  }
}

function againstOrdinary({ score, ordinary }: Audit): string | undefined {
  if (!ordinary) return undefined;
  const usual = ordinary.score.minimalStake;
  const gain = score.minimalStake - usual;
  if (gain !== 0n)
    return `${percent(gain > 0n ? gain : -gain, usual)} ${gain > 0n ? 'above' : 'below'} an ordinary run's`;
  const order = compareScores(score, ordinary.score);
  return `as in an ordinary run${order < 0 ? ', which scores better otherwise' : ''}`;
}

function boundFacts(audit: Audit): Fact[] {
  const { bestFound, bound } = audit;
  if (bestFound === undefined || bound === undefined) return [];
  const least = leastOf(audit);
  const factOf = (label: string, support: bigint): Fact => ({
    label,
    value: amountsIn(audit)(support),
    note: support > least ? `${percent(support - least, least)} more` : 'no more',
  });
  return [factOf('Best found', bestFound), factOf('Upper bound', bound)];
}

function chartsOf(audit: Audit, isCompared: boolean): Chart[] {
  const { recipe, supports, token } = audit;
  const onChain = seated(audit).map(({ chain }) => chain);
  return [
    ...(recipe?.algorithm === 'seq-phragmen' && recipe.miner !== 'unsigned' ? raceChart(audit) : []),
    ...supportChart(
      isCompared
        ? { 'Our run': supports.map(({ ours }) => ours), 'The chain': onChain }
        : { Winners: onChain },
      token,
    ),
  ];
}
