import type { StakePlan } from '../../analysis/plan-stake/plan-stake.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { merged, reportOn } from '../parts/compose.js';
import { eraFacts, settledLoss, whenItStarts, whyLostStep } from '../parts/eras.js';
import { inEra, tenseOf } from '../parts/phrases.js';
import { HOW_CHECKED } from '../parts/plans.js';
import { needsFact, tieInWords, unseatsFact } from '../parts/stake-needed.js';
import type { Report, Table } from '../report.js';

const UNSEATS = { displaces: 'unseats' };

/** In a list of plans, the table marks these beside each validator. */
const MARKED_IN_TABLE = [
  'blocked-validator',
  'chilled-since-freeze',
  'below-minimum-score',
  'seats-unfilled',
];

export function stakeReport(plan: StakePlan): Report {
  const { validator, amount, era, wins, tiesWith } = plan;
  const lostIn = settledLoss(plan);
  const isTooLate = lostIn !== null && lostIn !== era;
  return reportOn(plan, {
    title: 'Stake plan',
    ...(isTooLate
      ? {
          headline: `${validator} loses its seat ${whenItStarts(plan, lostIn)}, and no stake can change that.`,
          tone: 'bad',
          subhead: `It ${answerInWords(plan)}.`,
        }
      : { headline: `${validator} ${answerInWords(plan)}.` }),
    warnings: [tiesWith !== null && tieInWords(tiesWith, false)],
    eras: eraFacts(plan, amount ? 'without this plan' : undefined),
    facts: [Boolean(amount) && needsFact(plan, plan), unseatsFact(plan)],
    tables: stakeTables([plan], 'named'),
    mainTable: 'stakes',
    nextSteps: [
      isTooLate
        ? whyLostStep(validator, lostIn)
        : wins && { text: 'How safe that is', command: { name: 'explain', subject: validator } },
    ],
    details: [Boolean(amount) && HOW_CHECKED],
  });
}

function answerInWords(plan: StakePlan): string {
  const { wins, amount, hasChilled, blocked, hasRoom, token } = plan;
  const [tense, when] = [tenseOf(plan), inEra(plan)];
  if (wins) return tense(`wins a seat${when} with no more stake`, `won a seat${when}`);
  if (amount === 0n) return `needed no more stake in our run, but the chain's solution left it out`;
  if (hasChilled) return 'cannot be elected until it validates again';
  if (amount === null) return "cannot be elected by any one nominator's stake";
  const needs = `${tense('needs', 'needed')} at least ${describeAmount(amount, token)} more to win a seat${when}`;
  if (blocked) return `${needs}, but it blocks new nominations`;
  return hasRoom ? needs : `${needs}, but the chain takes no new nominators`;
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
      ? `Of ${waiting}, the closest that new stake can help ${tense('needs', 'needed')} ${describeAmount(nearest.amount, provenance.token)}.`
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
        text: 'The call for the closest',
        command: { name: 'plan stake', subject: nearest.validator },
      },
    ],
    details: [
      'Each amount is for one new nominator. They do not add up: one plan can undo another.',
      HOW_CHECKED,
    ],
  });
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
  const stakes: Table = {
    name: 'stakes',
    title: 'The stake that would elect each',
    labels: UNSEATS,
    columns: [
      ['validator', 'account'],
      ['stake', 'exact'],
      ['displaces', 'account'],
      ['note', 'text'],
    ],
    rows: () =>
      plans.map((plan) => [plan.validator, plan.amount, plan.displaces.at(0) ?? null, noteOn(plan)]),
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
