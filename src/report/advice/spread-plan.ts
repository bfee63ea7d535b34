import type { SpreadPlan } from '../../analysis/plan/spread.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { whereAndWhen } from '../phrases.js';
import type { Report } from '../report.js';
import { displacing, howChecked, leadWith, tenseOf } from './words.js';

export function spreadReport(plan: SpreadPlan): Report {
  const { accounts, elected, gained, notElected, baselines } = plan;
  return {
    title: 'Spread plan',
    provenance: plan,
    ...leadWith(plan.rejection, resultInWords(plan), 'plain'),
    lines: [
      `One account naming the first 16 would give ${baselines.oneAccount}, and an equal split ${baselines.equalSplit}.`,
      ...(accounts.length > 0
        ? [marginInWords(plan), displacing(plan.displaces), howChecked(plan)]
        : [`${whereAndWhen(plan)}.`]),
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

function resultInWords(plan: SpreadPlan): string {
  const { accounts, elected, notElected, baselines, token, era } = plan;
  const tense = tenseOf(plan);
  const listed = elected.length + notElected.length;
  const budget = describeAmount(plan.budget, token);
  const alreadyWin = tense('already win', `won in era ${era}`);
  if (accounts.length === 0) {
    return notElected.length === 0
      ? `All ${listed} listed validators ${alreadyWin}, so none of the ${budget} ${tense('is', 'was')} needed.`
      : `No way was found for ${budget} to elect more than the ${elected.length} of ${listed} listed validators who ${alreadyWin}.`;
  }
  const used = sum(accounts.map(({ stake }) => stake));
  const spent = used === plan.budget ? budget : `${describeAmount(used, token)} of the ${budget}`;
  const gain = tense(
    `win: ${elected.length - baselines.unchanged} more than now`,
    `would have won, where ${baselines.unchanged} did`,
  );
  return `With ${spent} as new stake in ${counted(accounts.length, 'account')}, ${elected.length} of ${counted(listed, 'listed validator')} ${gain}.`;
}

function marginInWords({ margin, electedWithMargin }: SpreadPlan): string {
  return margin > 0
    ? `With ${margin}% less in every account, and nothing else changed, ${electedWithMargin.length} still win.`
    : 'The plan bonds as little as it can, and leaves no room for change; --margin asks for some.';
}
