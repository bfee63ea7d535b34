import type { StakePlan } from '../../analysis/plan-stake/plan-stake.js';
import type { SafeStake } from '../../analysis/plan-stake/safe-stake.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { defined, merged, reportOn } from '../parts/compose.js';
import { eraFacts, settledLoss, whenItStarts, whyLostStep } from '../parts/eras.js';
import { inTrials, oddsInWords, TRIALS_METHOD, trialsWon } from '../parts/odds.js';
import { inEra, tenseOf } from '../parts/phrases.js';
import { HOW_CHECKED, withCaveatsOf } from '../parts/plans.js';
import { needsFact, tieInWords, unseatsFact } from '../parts/stake-needed.js';
import type { Column, Fact, Grid, Report, Table } from '../report.js';

const UNSEATS = { displaces: 'unseats' };

/** In a list of plans, the table marks these beside each validator. */
const MARKED_IN_TABLE = [
  'blocked-validator',
  'chilled-since-freeze',
  'below-minimum-score',
  'seats-unfilled',
];

export function stakeReport(plan: StakePlan): Report {
  const { validator, amount, era, wins, tiesWith, odds, trials } = plan;
  const safe = plan.safe?.amount ? plan.safe : null;
  const today = odds && `${odds.outlook}: ${oddsInWords(odds, trials)}`;
  const eras = eraFacts(plan, today ?? (amount ? 'without this plan' : undefined));
  const lostIn = settledLoss(plan);
  const isTooLate = lostIn !== null && lostIn !== era;
  return reportOn(safe ? withCaveatsOf(safe, plan) : plan, {
    title: 'Stake plan',
    ...(isTooLate
      ? {
          headline: `${validator} loses its seat ${whenItStarts(plan, lostIn)}, and no stake can change that.`,
          tone: 'bad',
          subhead: `It ${answerInWords(plan)}.`,
        }
      : { headline: `${validator} ${answerInWords(plan)}.` }),
    warnings: [
      odds &&
        !plan.safe &&
        amount !== null &&
        !plan.hasChilled &&
        'No amount was found that makes the seat safe.',
      safe &&
        !safe.rejection &&
        plan.rejection &&
        `The chain would reject the election with ${amount ? 'the least amount' : 'no more stake'}.`,
      tiesWith !== null && tieInWords(tiesWith, false),
    ],
    eras,
    facts: [
      eras.length === 0 && today !== null && { label: 'Today', value: today },
      ...(safe ? amountFacts(plan, safe) : [Boolean(amount) && needsFact(plan, plan)]),
      unseatsFact(safe ?? plan),
    ],
    tables: stakeTables([plan], 'named'),
    mainTable: 'stakes',
    nextSteps: [
      isTooLate
        ? whyLostStep(validator, lostIn)
        : wins && {
            text: odds ? 'What could cost it the seat' : 'How safe that is',
            command: { name: 'explain', subject: validator },
          },
    ],
    details: [trials > 0 && TRIALS_METHOD, Boolean(amount) && !safe && HOW_CHECKED],
  });
}

function amountFacts(plan: StakePlan, safe: SafeStake): (Fact | false)[] {
  const { amount, shareOfLeast, limitedBy, trials } = plan;
  const least = needsFact(plan, plan);
  const notes = [trials > 0 && `wins ${inTrials(shareOfLeast ?? 0, trials)}`, limitedBy && least.note];
  return [
    { label: 'With it', value: `safe: ${oddsInWords({ share: safe.share, outlook: 'safe' }, trials)}` },
    Boolean(amount) && { ...least, label: 'Least amount', note: defined(notes).join(', ') || undefined },
  ];
}

function answerInWords(plan: StakePlan): string {
  const { wins, amount, hasChilled, blocked, hasRoom, token, safe } = plan;
  const [tense, when] = [tenseOf(plan), inEra(plan)];
  const obstacle = blocked
    ? 'it blocks new nominations'
    : hasRoom
      ? null
      : 'the chain takes no new nominators';
  const ending = obstacle ? `, but ${obstacle}` : '';
  if (safe?.amount) {
    const needs = `needs ${describeAmount(safe.amount, token)} more`;
    return `${wins ? `wins a seat${when}, and ${needs} to make it safe` : `${needs} for a safe seat${when}`}${ending}`;
  }
  if (wins && safe) return `has a safe seat${when} with no more stake`;
  if (wins) return tense(`wins a seat${when} with no more stake`, `won a seat${when}`);
  if (amount === 0n) return `needed no more stake in our run, but the chain's solution left it out`;
  if (hasChilled) return 'cannot be elected until it validates again';
  if (amount === null) return "cannot be elected by any one nominator's stake";
  return `${tense('needs', 'needed')} at least ${describeAmount(amount, token)} more to win a seat${when}${ending}`;
}

/** `provenance` speaks for the source when nobody is waiting. */
export function waitingReport(plans: readonly StakePlan[], provenance: Provenance): Report {
  const draft = { title: 'Stake plans', tables: stakeTables(plans, 20), mainTable: 'stakes' };
  if (plans.length === 0) return reportOn(provenance, { ...draft, headline: 'No candidate is waiting.' });

  const nearest = plans.find(({ amount, blocked }) => amount && !blocked);
  const tense = tenseOf(plans[0]);
  const count = (test: (plan: StakePlan) => unknown): number => plans.filter(test).length;
  const [tied, shutOut] = [count(({ tiesWith }) => tiesWith), count(({ amount }) => amount === 0n)];
  const rejected = count(({ rejection }) => rejection);
  const waiting = counted(plans.length, 'waiting candidate');
  const { warnings, ...common } = merged([provenance, ...plans]);
  const result = {
    ...common,
    warnings: warnings.filter(({ code }) => !MARKED_IN_TABLE.includes(code)),
    rejection: (nearest ?? plans[0]).rejection,
  };
  return reportOn(result, {
    ...draft,
    headline: nearest?.amount
      ? `Of ${waiting}, the closest that new stake can help ${tense('needs', 'needed')} ${describeAmount(nearest.amount, provenance.token)}${toBeSafe(nearest)}.`
      : `New stake can help none of the ${waiting}.`,
    warnings: [
      rejected > 0 &&
        `The chain would reject the election with ${rejected} of the ${counted(plans.length, 'plan')}.`,
      tied > 0 &&
        `${counted(tied, 'candidate ties', 'candidates tie')} with a winner, and only the order of candidates decides.`,
      shutOut > 0 &&
        `Our own run elects ${shutOut} of them with no more stake, but the chain's solution did not.`,
    ],
    nextSteps: [
      nearest && {
        text: nearest.odds ? 'The safe amount and its call, for the closest' : 'The call for the closest',
        command: { name: 'plan stake', subject: nearest.validator },
      },
    ],
    details: [
      'Each amount is for one new nominator. They do not add up: one plan can undo another.',
      HOW_CHECKED,
      plans[0].trials > 0 && TRIALS_METHOD,
    ],
  });
}

function toBeSafe({ odds, safe, token }: StakePlan): string {
  if (safe) return ` to win, and ${describeAmount(safe.amount, token)} to be safe`;
  return odds ? ' to win, and may need far more to be safe' : '';
}

function noteOn({
  wins,
  amount,
  displaces,
  limitedBy,
  blocked,
  hasChilled,
  tiesWith,
  rejection,
}: StakePlan): string | null {
  const notes = [
    displaces.length > 1 && `and ${displaces.length - 1} more`,
    amount === 0n && !wins && 'shut out',
    tiesWith && 'tie',
    blocked && 'blocked',
    hasChilled && 'chilled',
    limitedBy,
    rejection && 'rejected',
  ];
  return notes.filter(Boolean).join(', ') || null;
}

function stakeTables(plans: readonly StakePlan[], shown: Table['shown']): Table[] {
  const least: Grid = {
    columns: [
      ['validator', 'account'],
      ['stake', 'exact'],
      ['displaces', 'account'],
      ['note', 'text'],
    ],
    rows: () =>
      plans.map((plan) => [plan.validator, plan.amount, plan.displaces.at(0) ?? null, noteOn(plan)]),
  };
  const stakes: Table = {
    name: 'stakes',
    title: 'The stake that would elect each',
    ...(plans.at(0)?.odds ? withOdds(plans, least) : { ...least, labels: UNSEATS }),
    shown,
  };
  const displaced: Table = {
    name: 'displaced',
    title: 'Whom each would unseat',
    labels: UNSEATS,
    columns: [
      ['validator', 'account'],
      ['displaces', 'account'],
    ],
    rows: () => plans.flatMap(({ validator, displaces }) => displaces.map((id) => [validator, id])),
    shown: 'all',
  };
  return [stakes, displaced];
}

function withOdds(plans: readonly StakePlan[], csv: Grid): Omit<Table, 'name' | 'title' | 'shown'> {
  const [{ trials }] = plans;
  const won = ({ odds }: StakePlan): number | null =>
    odds && trials > 0 ? trialsWon(odds.share, trials) : null;
  const safeColumn: Column[] = plans.some(({ safe }) => safe) ? [['safe stake', 'exact']] : [];
  return {
    labels: { ...UNSEATS, stake: 'least', 'safe stake': 'safe' },
    columns: [
      ['validator', 'account'],
      ['stake', 'exact'],
      ...safeColumn,
      ['outlook', 'text'],
      ['trials won', 'text', 'minor'],
      ['displaces', 'account', 'minor'],
      ['note', 'text'],
    ],
    rows: () =>
      plans.map((plan) => [
        plan.validator,
        plan.amount,
        ...safeColumn.map(() => plan.safe?.amount ?? null),
        plan.odds?.outlook ?? null,
        won(plan) === null ? null : `${won(plan)} of ${trials}`,
        plan.displaces.at(0) ?? null,
        noteOn(plan),
      ]),
    csv,
    csvExtra: {
      columns: [
        ['safe stake', 'exact'],
        ['outlook', 'text'],
        ['trials won', 'count'],
      ],
      rows: () => plans.map((plan) => [plan.safe?.amount ?? null, plan.odds?.outlook ?? null, won(plan)]),
    },
  };
}
