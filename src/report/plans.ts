import type { NominationPlan } from '../analysis/plan/nominate.js';
import type { SpreadPlan } from '../analysis/plan/spread.js';
import type { StakeNeeded, StakePlan } from '../analysis/plan/stake.js';
import type { Provenance } from '../analysis/provenance.js';
import type { Pay } from '../election/incentive.js';
import { sum } from '../election/numeric/amounts.js';
import { asPercent, counted, firstFew } from '../messages/words.js';
import { describeAmount } from '../model/amount.js';
import { whereAndWhen } from './phrases.js';
import { mergedProvenance, type Report, type Table } from './report.js';

const LIMITS = {
  'minimum-bond': 'That is the minimum bond; less would do if the chain allowed it.',
  'voter-limit': 'Less would miss the cut of the voter list.',
};

const displacing = (ids: readonly string[]): string =>
  ids.length > 0 ? `It displaces ${firstFew(ids)}.` : 'It displaces nobody.';

const confirmed = (provenance: Provenance): string =>
  `${whereAndWhen(provenance)}. Confirmed by running the election with the plan.`;

export function stakeInWords(
  { token }: Provenance,
  { amount, displaces, limitedBy }: StakeNeeded,
  who: string,
): string[] {
  if (amount === null) return [`No single nominator's stake can elect ${who}.`];
  if (amount === 0n) return [`${who} already wins, and needs nothing more.`];
  return [
    `One new nominator with ${describeAmount(amount, token)}, naming only ${who}, elects it.`,
    ...(limitedBy ? [LIMITS[limitedBy]] : []),
    displacing(displaces),
  ];
}

export function payInWords({ share, proRataShare }: Pay): string {
  return `Under the incentive scheme, which no chain pays today, it gets ${asPercent(share)} of the pay, against ${asPercent(proRataShare)} pro rata.`;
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
      plans.map(({ validator, amount, displaces, limitedBy, blocked }) => [
        validator,
        amount,
        displaces.at(0) ?? null,
        [displaces.length > 1 && `and ${displaces.length - 1} more`, blocked && 'blocked', limitedBy]
          .filter(Boolean)
          .join(', ') || null,
      ]),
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

export function stakeReport(plan: StakePlan): Report {
  const [lead, ...lines] = stakeInWords(plan, plan, plan.validator);
  return {
    title: 'Stake plan',
    provenance: plan,
    lead,
    tone: 'plain',
    lines: [...lines, plan.amount ? confirmed(plan) : `${whereAndWhen(plan)}.`],
    tables: stakeTables([plan], 'named'),
    mainTable: 'stakes',
  };
}

/** `provenance` speaks for the source when nobody is waiting. */
export function waitingReport(plans: readonly StakePlan[], provenance: Provenance): Report {
  const cheapest = plans.at(0)?.amount;
  const { warnings, ...rest } = mergedProvenance([provenance, ...plans]);
  return {
    title: 'Stake plans',
    // The table marks those who block.
    provenance: { ...rest, warnings: warnings.filter(({ code }) => code !== 'blocked-validator') },
    lead: `${counted(plans.length, 'candidate waits', 'candidates wait')}.${cheapest ? ` The nearest needs ${describeAmount(cheapest, provenance.token)}.` : ''}`,
    tone: 'plain',
    lines: [
      `${whereAndWhen(provenance)}. Each figure is for one new nominator, alone, and was confirmed by running the election.`,
    ],
    tables: stakeTables(plans, 20),
    mainTable: 'stakes',
  };
}

export function spreadReport(plan: SpreadPlan): Report {
  const { accounts, elected, gained, notElected, baselines, margin, token } = plan;
  const listed = elected.length + notElected.length;
  const budget = describeAmount(plan.budget, token);
  const used = sum(accounts.map(({ stake }) => stake));
  const nothing =
    notElected.length === 0
      ? `All ${listed} listed validators already win, so none of the ${budget} is needed.`
      : `No way was found for ${budget} to elect more than the ${elected.length} of ${listed} listed validators who already win.`;
  return {
    title: 'Spread plan',
    provenance: plan,
    lead:
      accounts.length === 0
        ? nothing
        : `With ${used === plan.budget ? budget : `${describeAmount(used, token)} of the ${budget}`} in ${counted(accounts.length, 'account')}, ${elected.length} of ${counted(listed, 'listed validator')} win: ${gained.length} more than now.`,
    tone: 'plain',
    lines: [
      `One account naming the first 16 would give ${baselines.oneAccount}, and an equal split ${baselines.equalSplit}.`,
      ...(margin > 0
        ? [`With ${margin}% less in every account, ${plan.electedWithMargin.length} still win.`]
        : []),
      ...(accounts.length > 0 ? [displacing(plan.displaces)] : []),
      confirmed(plan),
    ],
    tables: [
      {
        name: 'accounts',
        title: 'Accounts, and whom each nominates',
        columns: [
          ['account', 'count'],
          ['stake', 'exact'],
          ['target', 'account'],
        ],
        rows: () =>
          accounts.flatMap(({ stake, targets }, at) =>
            targets.map((target, place) => [at + 1, place === 0 ? stake : null, target]),
          ),
        shown: 20,
      },
      {
        name: 'validators',
        title: 'Validators',
        columns: [
          ['validator', 'account'],
          ['result', 'text'],
        ],
        rows: () => [
          ...elected.map((id) => [id, gained.includes(id) ? 'gains a seat' : 'keeps its seat']),
          ...notElected.map((id) => [id, 'waits']),
          ...plan.displaces.map((id) => [id, 'is displaced']),
        ],
        shown: 'all',
      },
    ],
    mainTable: 'accounts',
  };
}

export function nominationReport(plan: NominationPlan): Report {
  const { choices, isActive, isInInput, survivesDropouts, pay, token } = plan;
  const stake = describeAmount(plan.stake, token);
  const idle = isInInput
    ? `No choice of targets makes ${stake} active.`
    : `${stake} would not get into the election. With enough stake, these are the targets to name.`;
  return {
    title: 'Nomination plan',
    provenance: plan,
    lead: isActive ? `Nominate the ${counted(choices.length, 'validator')} below with ${stake}.` : idle,
    tone: isActive ? 'plain' : 'bad',
    lines: [
      ...(survivesDropouts > 0
        ? [
            `The stake is active, and stays so when ${survivesDropouts} of them drop out, starting with those that hold it.`,
          ]
        : []),
      ...(pay ? [payInWords(pay)] : []),
      ...(isActive ? [displacing(plan.displaces)] : []),
      confirmed(plan),
    ],
    tables: [
      {
        name: 'targets',
        title: 'Targets: the weakest winners, and a few safe ones',
        columns: [
          ['validator', 'account'],
          ['why', 'text'],
          ['commission', 'percent'],
          ['support', 'amount'],
          ['gets', 'amount'],
        ],
        rows: () =>
          choices.map(({ id, reason, commission, support, stake }) => [
            id,
            reason,
            commission === null ? null : commission / 100,
            support,
            stake || null,
          ]),
        shown: Infinity,
      },
    ],
    mainTable: 'targets',
  };
}
