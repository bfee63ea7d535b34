import type { StakePlan } from '../../analysis/plan-stake/plan-stake.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { whereAndWhen } from '../parts/phrases.js';
import { howChecked, leadWith, stakeInWords, tenseOf, tieInWords } from '../parts/plan-words.js';
import { mergedProvenance, type Report, type Table } from '../report.js';

const REJECTIONS = ['below-minimum-score', 'seats-unfilled'];

/** In a list of plans, the table marks these beside each validator. */
const MARKED_IN_TABLE = ['blocked-validator', 'chilled-since-freeze', ...REJECTIONS];

export function stakeReport(plan: StakePlan): Report {
  const [lead, ...lines] = stakeInWords(plan, plan, plan.validator);
  const tie = plan.tiesWith
    ? ` ${tieInWords(tenseOf(plan), plan.tiesWith, false).replace('It', 'Without that, it')}`
    : '';
  return {
    title: 'Stake plan',
    provenance: plan,
    ...leadWith(plan.rejection, lead + tie, 'plain'),
    lines: [...lines, plan.amount ? howChecked(plan) : `${whereAndWhen(plan)}.`],
    tables: stakeTables([plan], 'named'),
    mainTable: 'stakes',
  };
}

/** `provenance` speaks for the source when nobody is waiting. */
export function waitingReport(plans: readonly StakePlan[], provenance: Provenance): Report {
  const unmarked = plans.map((plan) => ({
    ...plan,
    warnings: plan.warnings.filter(({ code }) => !MARKED_IN_TABLE.includes(code)),
  }));
  if (plans.length === 0) return nobodyWaitsReport(provenance);
  const nearest = plans.find(({ amount, blocked }) => amount && !blocked);
  const tense = tenseOf(plans[0]);
  const count = (test: (plan: StakePlan) => unknown): number => plans.filter(test).length;
  const [tied, shutOut] = [count(({ tiesWith }) => tiesWith), count(({ amount }) => amount === 0n)];
  const rejected = count(({ rejection }) => rejection);
  const who = nearest && plans.indexOf(nearest) > 0 ? 'nearest that new stake can help' : 'nearest';
  const lead = [
    `${counted(plans.length, 'candidate')} ${tense(plans.length === 1 ? 'waits' : 'wait', 'had no seat')}.`,
    ...(nearest?.amount
      ? [`The ${who} ${tense('needs', 'needed')} ${describeAmount(nearest.amount, provenance.token)}.`]
      : []),
  ];
  return {
    title: 'Stake plans',
    provenance: mergedProvenance([provenance, ...unmarked]),
    ...leadWith((nearest ?? plans[0]).rejection, lead.join(' '), 'plain'),
    lines: [
      ...(rejected > 0
        ? [`The chain would reject the election with ${rejected} of the ${counted(plans.length, 'plan')}.`]
        : []),
      ...(tied > 0
        ? [
            `${tied} of them ${tense(tied === 1 ? 'ties' : 'tie', 'tied')} with a winner, and only the order of candidates ${tense('decides', 'decided')}.`,
          ]
        : []),
      ...(shutOut > 0
        ? [
            `Our own run seats ${shutOut} of them with no more stake, but the solution that the chain took did not.`,
          ]
        : []),
      `${whereAndWhen(provenance)}. Each figure is for one new nominator, and was found by running the election with all other stake unchanged. They do not add up: one plan can undo another.`,
    ],
    tables: stakeTables(plans, 20),
    mainTable: 'stakes',
  };
}

function nobodyWaitsReport(provenance: Provenance): Report {
  const rejection = provenance.warnings.find(({ code }) => REJECTIONS.includes(code)) ?? null;
  return {
    title: 'Stake plans',
    provenance,
    ...leadWith(rejection, '0 candidates wait.', 'plain'),
    lines: [`${whereAndWhen(provenance)}.`],
    tables: stakeTables([], 20),
    mainTable: 'stakes',
  };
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
    title: 'Whom each would displace',
    columns: [
      ['validator', 'account'],
      ['displaces', 'account'],
    ],
    rows: () => plans.flatMap(({ validator, displaces }) => displaces.map((id) => [validator, id])),
    shown: 'all',
  };
  return [stakes, displaced];
}
