// A list of accounts for a spreadsheet.
import type {
  Explanation,
  NominatorExplanation,
  ValidatorExplanation,
} from '../../analysis/explain/explain.js';
import { smallestMoveOf, supportOf, troublesOf, type Trouble } from '../../analysis/explain/worst-first.js';
import type { Odds } from '../../analysis/odds/odds.js';
import type { EraSeat } from '../../analysis/state/era-seats.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { ODDS_COLUMNS, oddsCells } from '../parts/odds.js';
import { LEFT_OUT } from '../parts/phrases.js';
import type { Cell, Grid } from '../report.js';

/** For the troubles that no other column shows. */
export const TAGS: Partial<Record<Trouble, string>> = {
  slashed: 'slashed',
  offline: 'offline',
  'low-points': 'few points',
  'often-unpaid': 'often earns nothing',
  'failing-validator': 'its validator is in trouble',
  'under-minimum': 'own stake under the minimum',
};

export const oddsOf = (account: Explanation): Odds | null =>
  account.role === 'validator' ? account.odds : null;

const yesOrNo = (has: boolean): string => (has ? 'yes' : 'no');

export function accountsCsv(accounts: readonly Explanation[]): Grid {
  const [{ before, era }] = accounts;
  const isNext = before?.isNow ?? false;
  const seatBefore = ({ role, before }: Explanation): Cell =>
    before && (role === 'validator' || before.hadSeat) ? yesOrNo(before.hadSeat) : null;
  const seat = (account: Explanation): Cell => {
    if (account.role === 'validator') return yesOrNo(account.wins);
    return account.before?.hadSeat ? 'no' : null;
  };
  return {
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
        summaryOf(account),
      ]),
  };
}

/** The figures of the column `risk or lack`, each exact and in a column of its own. */
export function accountsCsvExtra(accounts: readonly Explanation[]): Grid {
  const rowOf = (account: Explanation): Cell[] => {
    const { role, stake, eras, trials } = account;
    const validator = account.role === 'validator' ? account : null;
    const move = smallestMoveOf(account);
    const seatIn = (status: EraSeat['status']): Cell => {
      const seat = eras.find((each) => each.status === status);
      return seat ? yesOrNo(seat.hasSeat) : null;
    };
    return [
      ...[role, stake, seatIn('active'), seatIn('decided'), troublesOf(account).join(' ') || null],
      ...[move?.amount, move?.kind, validator?.risk?.exits.at(0)?.stake].map((cell) => cell ?? null),
      ...[validator?.risk?.rival?.amount, validator?.needs?.amount].map((cell) => cell ?? null),
      ...oddsCells(oddsOf(account), trials),
    ];
  };
  return {
    columns: [
      ['role', 'text'],
      ['stake', 'exact'],
      ['seat in active era', 'text'],
      ['seat in decided era', 'text'],
      ['troubles', 'text'],
      ['smallest move', 'exact'],
      ['kind of move', 'text'],
      ['smallest exit', 'exact'],
      ['rival stake', 'exact'],
      ['needs', 'exact'],
      ...ODDS_COLUMNS,
    ],
    rows: () => accounts.map(rowOf),
  };
}

function summaryOf(account: Explanation): string {
  if (account.role !== 'validator') return nominatorInWords(account);
  const tags = troublesOf(account).flatMap((trouble) => TAGS[trouble] ?? []);
  return [...(account.wins ? threatsTo(account) : [lackOf(account)]), ...tags].join('; ');
}

export function nominatorInWords(account: NominatorExplanation): string {
  const { targets, leftOut, cameTooLate, isInputKnown, isInInput, commission } = account;
  const active = targets.filter(({ status }) => status === 'active').length;
  if (active > 0) {
    const winning = active + targets.filter(({ status }) => status === 'inactive').length;
    const spare = isInputKnown && winning === 1 ? ', its only validator with a seat' : '';
    return `backs ${counted(active, 'winner')}${spare}${commission === 100 ? '; pays 100% commission' : ''}`;
  }
  if (cameTooLate) return 'came after the freeze';
  if (!isInputKnown) return 'in no exposure';
  if (!isInInput) return leftOut ? LEFT_OUT[leftOut] : 'not in the input';
  return targets.some(({ status }) => status === 'inactive')
    ? 'the solution leaves it out'
    : 'none of its validators has a seat';
}

function threatsTo(validator: ValidatorExplanation): string[] {
  const { risk, token } = validator;
  if (!risk) return ['not tried'];
  const exit = risk.exits.at(0);
  const threats = [
    ...(exit ? [`exit ${describeAmount(exit.stake, token)}`] : []),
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
