// Many accounts, a row each.
import type { Explanation, ValidatorExplanation } from '../../analysis/explain/explain.js';
import {
  smallestMoveOf,
  supportOf,
  TROUBLES,
  troublesOf,
  type Trouble,
} from '../../analysis/explain/worst-first.js';
import { eraOfLoss } from '../../analysis/state/era-seats.js';
import { counted, firstFew } from '../../messages/words.js';
import { merged, reportOn } from '../parts/compose.js';
import { bestSolverFact, contestedFact, contestedTable, solverScoresInWords } from '../parts/contested.js';
import { settledLoss, whenItStarts } from '../parts/eras.js';
import { OUTLOOK_TONES, TRIALS_METHOD, trialsWon, wonHeading } from '../parts/odds.js';
import { inEra } from '../parts/phrases.js';
import type { Cell, Column, Report, Table } from '../report.js';
import { accountsCsv, accountsCsvExtra, nominatorInWords, oddsOf, TAGS } from './accounts-csv.js';
import { searchInWords } from './risk.js';

/** For one account and for several. */
const TALLIES: Record<Trouble, [string, string]> = {
  'seat-lost': ['loses its seat', 'lose their seats'],
  slashed: ['was slashed', 'were slashed'],
  offline: ['was offline when last elected', 'were offline when last elected'],
  'seat-going': ['is set to lose its seat', 'are set to lose their seats'],
  'seat-contested': ['has a contested seat', 'have contested seats'],
  'low-points': ['earns few points', 'earn few points'],
  'earns-nothing': ['earns nothing', 'earn nothing'],
  'often-unpaid': ['often earns nothing', 'often earn nothing'],
  'failing-validator': ['backs a validator in trouble', 'back validators in trouble'],
  'no-seat': ['has no seat', 'have no seat'],
  'under-minimum': ['has too little own stake', 'have too little own stake'],
  'close-seat': ['has a seat that is not safe', 'have seats that are not safe'],
  'no-stake': ['has no stake here', 'have no stake here'],
};

/** `accounts` is the worst first, and not empty. */
export function accountsReport(accounts: readonly Explanation[]): Report {
  const [worst] = accounts;
  const total = counted(accounts.length, 'account');
  const [first, ...others] = TROUBLES.flatMap((trouble) => {
    const having = accounts.filter((account) => troublesOf(account).includes(trouble));
    return having.length > 0 ? { trouble, having, words: tallyOf(trouble, having) } : [];
  });
  const validators = accounts.filter((account) => account.role === 'validator');
  const solvers = validators[0]?.solvers;
  const contested = solvers && validators.flatMap((validator) => validator.contested ?? []);
  const winner = validators.find(({ risk }) => risk);
  const isGrave = first && TROUBLES.indexOf(first.trouble) < TROUBLES.indexOf('no-seat');
  const who = first?.having.length === 1 ? `: ${first.having[0].id}` : '';
  return reportOn(merged(accounts.map(withOwnCaveatsNamed)), {
    title: 'Accounts',
    headline: first
      ? `Of ${total}, ${first.words}${who}.`
      : `${accounts.length === 1 ? 'The account is' : `All ${total} are`} ${worst.basis === 'chain' || worst.era === null ? '' : 'set to be '}active${inEra(worst)}.`,
    tone: isGrave ? 'bad' : first ? 'doubt' : 'good',
    covers: ['input-frozen'],
    warnings: others.map(
      ({ words, having }) =>
        `${words}${having.length === 1 ? `: ${firstFew(having.map(({ id }) => id))}` : ''}.`,
    ),
    facts: [contestedFact({ ...worst, contested }), bestSolverFact({ ...worst, solvers })],
    tables: [
      accountsTable(accounts),
      contested && contestedTable({ contested, solvers }),
      threatsTable(validators),
    ],
    mainTable: 'accounts',
    nextSteps: [isGrave && { text: 'The worst in full', command: { name: 'explain', subject: worst.id } }],
    details: [
      worst.trials > 0 && validators.length > 0 && TRIALS_METHOD,
      winner &&
        '"Unseated by" is the smallest move found that costs the seat: stake that unbonds, chills, or goes to a rival.',
      winner?.risk && searchInWords(winner, winner.risk),
      solverScoresInWords({ ...worst, solvers }),
    ],
  });
}

function tallyOf(trouble: Trouble, having: readonly Explanation[]): string {
  const words = counted(having.length, ...TALLIES[trouble]);
  const lostIn = trouble === 'seat-lost' ? settledLoss(having[0]) : null;
  if (lostIn !== null) return `${words} ${whenItStarts(having[0], lostIn)}`;
  return trouble.includes('seat') || trouble === 'earns-nothing' ? words + inEra(having[0]) : words;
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

const headingOf = ({ era, status }: { era: number | null; status: string }): string =>
  era === null ? 'result' : `era ${era} ${status}`;

function accountsTable(accounts: readonly Explanation[]): Table {
  const [{ era, status, trials }] = accounts;
  const eras = accounts.find((account) => account.eras.length > 0)?.eras ?? [{ era, status }];
  const seatIn = (account: Explanation, at: number): Cell => {
    if (at === eras.length - 1 && account.role !== 'validator')
      return supportOf(account) > 0n ? 'active' : 'idle';
    const odds = at === eras.length - 1 && oddsOf(account);
    if (odds) return odds.outlook;
    const hasSeat =
      account.role === 'validator' && era === null ? account.wins : account.eras.at(at)?.hasSeat;
    return hasSeat === undefined ? null : hasSeat ? 'seat' : 'no seat';
  };
  const notesOn = (account: Explanation): Cell => {
    const tags = troublesOf(account).flatMap((trouble) => TAGS[trouble] ?? []);
    const why =
      account.role !== 'validator' && troublesOf(account).includes('earns-nothing')
        ? [nominatorInWords(account)]
        : [];
    return [...tags, ...why].join(', ') || null;
  };
  const all: [Column, (account: Explanation) => Cell][] = [
    [['account', 'account'], ({ id }) => id],
    ...eras.map((each, at): (typeof all)[number] => [
      [headingOf(each), 'text'],
      (account) => seatIn(account, at),
    ]),
    [
      [wonHeading(trials), 'count'],
      (account) => {
        const odds = trials > 0 ? oddsOf(account) : null;
        return odds && trialsWon(odds.share, trials);
      },
    ],
    [['notes', 'text'], notesOn],
    [['unseated by', 'amount'], (account) => smallestMoveOf(account)?.amount ?? null],
    [['needs', 'exact'], (account) => (account.role === 'validator' && account.needs?.amount) || null],
    [['support', 'amount', 'minor'], (account) => supportOf(account) || null],
  ];
  const filled = all.filter(([, cellOf]) => accounts.some((account) => cellOf(account) !== null));
  return {
    name: 'accounts',
    title: 'Accounts, the worst first',
    columns: filled.map(([column]) => column),
    rows: () => accounts.map((account) => filled.map(([, cellOf]) => cellOf(account))),
    toneAt(row, heading) {
      const troubles = troublesOf(accounts[row]);
      const loss = eraOfLoss(accounts[row].eras);
      const odds = oddsOf(accounts[row]);
      if (odds && heading === headingOf({ era, status }) && !troubles.includes('no-seat'))
        return odds.outlook === 'safe' ? undefined : OUTLOOK_TONES[odds.outlook];
      if (heading !== 'notes') return loss && heading === headingOf(loss) ? 'bad' : undefined;
      return troubles.includes('slashed') || troubles.includes('offline') ? 'bad' : 'doubt';
    },
    csv: accountsCsv(accounts),
    csvExtra: accountsCsvExtra(accounts),
    shown: accounts.length,
  };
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
    labels: { kind: 'by' },
    shown: validators.some(({ odds }) => odds) ? 'named' : 'all',
  };
}
