import type { SeatCauses } from '../../analysis/diff/causes.js';
import type { AccountDiff, Diff } from '../../analysis/diff/diff.js';
import { grouped } from '../../messages/words.js';
import { causeLines, moveInWords } from '../parts/causes.js';
import { reportOn } from '../parts/compose.js';
import { movementInWords } from '../parts/phrases.js';
import { positionOf } from '../parts/source.js';
import type { Cell, Report, Table } from '../report.js';

export function diffReport(diff: Diff): Report {
  const { old, era, status, seats, entered, left, changed, moves, accounts, token } = diff;
  const span =
    era === null
      ? 'Between the two'
      : old.era === era
        ? `Within era ${era}`
        : `From era ${old.era} to era ${era}`;
  const among = accounts ? ' among these accounts and their validators' : '';
  const isOpen = status === 'projected' || status === 'frozen';
  const rowsOf = (seat: SeatCauses, way: string): Cell[][] =>
    causeLines(seat, token).map(({ id, words }, at) => [seat.id, way, id, at > 0 ? `+ ${words}` : words]);
  const causes = [
    ...left.flatMap((seat) => rowsOf(seat, 'leaves')),
    ...entered.flatMap((seat) => rowsOf(seat, 'enters')),
  ];
  return reportOn(diff, {
    title: era === null ? 'What changed' : `What changed by era ${era}`,
    headline: `${span}, ${movementInWords(entered, left)}${among}${isOpen ? ', by our prediction' : ''}.`,
    facts: [
      era !== null && { label: 'Compared with', value: positionOf(old) },
      seats.before !== seats.after && {
        label: 'Seats',
        value: grouped(seats.after),
        note: `was ${grouped(seats.before)}`,
      },
      { label: 'Accounts changed', value: grouped(changed) },
    ],
    details: [
      changed > moves.length && `The ${moves.length} largest moves are kept.`,
      [...entered, ...left].some(({ reason }) => reason === 'changes') &&
        "A seat's causes are enough to move it, and those joined by + only together. Other changes may do it too.",
    ],
    tables: [
      {
        name: 'causes',
        title: 'Seats that change hands',
        columns: [
          ['validator', 'account'],
          ['seat', 'text'],
          ['by', 'account'],
          ['cause', 'text'],
        ],
        rows: () => causes,
        // A list that is cut short would claim that its first part is enough.
        shown: causes.length,
      },
      ...(accounts ? [accountsTable(accounts)] : []),
      {
        name: 'moves',
        title: accounts ? 'The largest moves of stake by them, or on them' : 'The largest moves of stake',
        columns: [
          ['account', 'account'],
          ['move', 'text'],
          ['votes with', 'amount', 'minor'],
        ],
        rows: () => moves.map((move) => [move.id, moveInWords(move, token), move.after.stake]),
        shown: 6,
      },
    ],
    mainTable: 'causes',
  });
}

const accountsTable = (accounts: readonly AccountDiff[]): Table => ({
  name: 'accounts',
  title: "A validator's support, and a nominator's active stake",
  columns: [
    ['account', 'account'],
    ['role', 'text'],
    ['before', 'amount'],
    ['after', 'amount'],
  ],
  rows: () => accounts.map(({ id, role, before, after }) => [id, role, before, after]),
  shown: 16,
});
