// Many accounts, a row each.
import type { Explanation, ValidatorExplanation } from '../../analysis/explain/explain.js';
import { stateOf, supportOf, type State } from '../../analysis/explain/worst-first.js';
import { counted, firstFew, listed } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { contestedTable, contestInWords } from '../parts/contested.js';
import { amountsIn, LEFT_OUT, whereAndWhen } from '../parts/phrases.js';
import { leadWith, tenseOf } from '../parts/plan-words.js';
import { mergedProvenance, type Cell, type Report, type Table } from '../report.js';
import { untriedInWords, votersTried } from './risk.js';

/** For one account and for several. */
const TALLIES: Record<State, [string, string]> = {
  'loses-seat': ['loses its seat', 'lose their seats'],
  idle: ['has only idle stake', 'have only idle stake'],
  waits: ['waits', 'wait'],
  'at-risk': ['wins a seat that one move could cost', 'win seats that one move could cost'],
  wins: ['wins with no threat found', 'win with no threat found'],
  active: ['is an active nominator', 'are active nominators'],
  'no-stake': ['has no stake here', 'have no stake here'],
};

/** `accounts` is the worst first, and not empty. */
export function accountsReport(accounts: readonly Explanation[]): Report {
  const [worst] = accounts;
  const states = accounts.map(stateOf);
  const tally = [...new Set(states)].map((state) =>
    counted(states.filter((each) => each === state).length, ...TALLIES[state]),
  );
  const lead = `Of ${counted(accounts.length, 'account')}, ${listed(tally)}.`;
  const isWell = states.every((state) => state === 'wins' || state === 'active');
  const validators = accounts.filter((account) => account.role === 'validator');
  const solvers = validators[0]?.solvers;
  const contested = solvers && validators.flatMap((validator) => validator.contested ?? []);
  return {
    title: 'Accounts',
    provenance: mergedProvenance(accounts.map(withOwnCaveatsNamed)),
    ...leadWith(worst.rejection, lead, states[0] === 'loses-seat' ? 'bad' : isWell ? 'good' : 'doubt'),
    lines: [
      `${whereAndWhen(worst)}.`,
      ...contestInWords({ ...worst, contested, solvers }),
      ...underMinimumInWords(validators),
      ...methodInWords(validators),
    ],
    tables: [
      accountsTable(accounts),
      ...(contested ? [contestedTable({ contested, solvers })] : []),
      threatsTable(validators),
    ],
    mainTable: 'accounts',
  };
}

/** That caveat says only "it". */
const withOwnCaveatsNamed = (account: Explanation): Explanation => ({
  ...account,
  warnings: account.warnings.map((notice) =>
    notice.code === 'changed-since-freeze'
      ? { ...notice, message: `${account.id}: ${notice.message}` }
      : notice,
  ),
});

function underMinimumInWords(validators: readonly ValidatorExplanation[]): string[] {
  const under = validators.flatMap(({ id, token, underMinimum }) =>
    underMinimum ? { id, minimum: describeAmount(underMinimum.minimum, token) } : [],
  );
  if (under.length === 0) return [];
  return [`Self-stake under the minimum of ${under[0].minimum}: ${firstFew(under.map(({ id }) => id))}.`];
}

function methodInWords(validators: readonly ValidatorExplanation[]): string[] {
  const winner = validators.find(({ risk }) => risk);
  if (!winner?.risk) return [];
  const { voters } = winner.risk.tried;
  const hasBackers = voters.count < voters.of && validators.some(({ risk }) => risk?.tried.backers.count);
  return [
    `An exit is one voter chilling, and a rival a waiting candidate with one new nominator. Each shows the least stake found that ${tenseOf(winner)('costs', 'would have cost')} the seat; --table threats names them.`,
    `Tried alone: ${votersTried(winner, winner.risk)}${hasBackers ? ", and each winner's largest backers" : ''}.${untriedInWords(winner, winner.risk)}`,
  ];
}

function accountsTable(accounts: readonly Explanation[]): Table {
  const [{ before, era }] = accounts;
  const isNext = before?.isNow ?? false;
  const yesOrNo = (has: boolean): string => (has ? 'yes' : 'no');
  const seatBefore = ({ role, before }: Explanation): Cell =>
    before && (role === 'validator' || before.hadSeat) ? yesOrNo(before.hadSeat) : null;
  const seat = (account: Explanation): Cell => {
    if (account.role === 'validator') return yesOrNo(account.wins);
    return account.before?.hadSeat ? 'no' : null;
  };
  return {
    name: 'accounts',
    title: 'Accounts, the worst first',
    columns: [
      ['account', 'account'],
      ...(before ? [[isNext ? 'seat now' : `seat in ${before.era}`, 'text'] as const] : []),
      [isNext ? 'seat next' : era === null ? 'seat' : `seat in ${era}`, 'text'],
      ['support', 'amount'],
      ['risk or lack', 'text'],
    ],
    rows: () =>
      accounts.map((account) => [
        account.id,
        ...(before ? [seatBefore(account)] : []),
        seat(account),
        supportOf(account) || null,
        outlookOf(account),
      ]),
    shown: accounts.length,
  };
}

function outlookOf(account: Explanation): string {
  if (account.role === 'validator') {
    const under = account.underMinimum ? ['self-stake under the minimum'] : [];
    return [...(account.wins ? threatsTo(account) : [lackOf(account)]), ...under].join('; ');
  }
  const { targets, leftOut, cameTooLate, isInputKnown, isInInput, commission } = account;
  const active = targets.filter(({ status }) => status === 'active').length;
  if (active > 0) {
    const winning = active + targets.filter(({ status }) => status === 'inactive').length;
    const spare = isInputKnown && winning === 1 ? ', its only target with a seat' : '';
    return `backs ${counted(active, 'winner')}${spare}${commission === 100 ? '; pays 100% commission' : ''}`;
  }
  if (cameTooLate) return 'came after the freeze';
  if (!isInputKnown) return 'in no exposure';
  if (!isInInput) return leftOut ? LEFT_OUT[leftOut] : 'not in the input';
  return targets.some(({ status }) => status === 'inactive')
    ? 'the solution leaves it out'
    : 'none of its targets has a seat';
}

function threatsTo(validator: ValidatorExplanation): string[] {
  const { risk, token } = validator;
  if (!risk) return ['not tried'];
  const exit = risk.exits.at(0);
  const threats = [
    ...(exit ? [`exit ${amountsIn(validator)(exit.stake)}`] : []),
    ...(risk.rival ? [`rival ${describeAmount(risk.rival.amount, token)}`] : []),
  ];
  return threats.length > 0 ? threats : ['none found'];
}

function lackOf({ needs, token }: ValidatorExplanation): string {
  if (!needs) return 'not tried';
  if (needs.hasChilled) return 'has chilled';
  if (needs.amount === null) return 'no one stake elects it';
  if (needs.amount === 0n) return "the chain's solution left it out";
  return `lacks ${describeAmount(needs.amount, token)}${needs.blocked ? ', and blocks nominations' : ''}`;
}

function threatsTable(validators: readonly ValidatorExplanation[]): Table {
  return {
    name: 'threats',
    title: 'What would cost each seat',
    columns: [
      ['validator', 'account'],
      ['kind', 'text'],
      ['who', 'account'],
      ['stake', 'exact'],
    ],
    rows: () =>
      validators.flatMap(({ id, risk }) => [
        ...(risk?.exits ?? []).map((exit) => [id, 'exit', exit.id, exit.stake]),
        ...(risk?.rival ? [[id, 'rival', risk.rival.id, risk.rival.amount]] : []),
      ]),
    shown: 'all',
  };
}
