import { eraOfLoss, eraSeatsOf } from '../../analysis/state/era-seats.js';
import type { ValidatorList, ValidatorRow } from '../../analysis/validators/validators.js';
import { parseId } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import { tableNamed } from '../../report/formats/cells.js';
import { tableViewOf, type TableView } from '../../report/formats/html-view.js';
import { trialsWon, wonHeading } from '../../report/parts/odds.js';
import { inEra } from '../../report/parts/phrases.js';
import type { Cell, Column, Report } from '../../report/report.js';

/** The table of `validators`, with each seat that is lost. The other columns are in each validator's own view. */
export function candidatesTable(report: Report, list: ValidatorList, snapshot: Snapshot): TableView {
  const table = tableNamed(report, 'validators');
  const rows = table.rows();
  const from = (name: string): [Column, Cell[]] => {
    const at = table.columns.findIndex(([heading]) => heading === name);
    return [table.columns[at], rows.map((row) => row[at])];
  };
  const [notesColumn, notes] = from('notes');
  const losses = list.validators.map((row) => lossOf(row, list, snapshot));
  const withLosses = losses.map((loss, at) => [loss, notes[at]].filter(Boolean).join(', ') || null);
  const all: [Column, Cell[]][] = [
    ...['validator', 'seat'].map(from),
    [
      [wonHeading(list.trials), 'count'],
      list.validators.map(({ odds }) =>
        odds && list.trials > 0 ? trialsWon(odds.share, list.trials) : null,
      ),
    ],
    ...['return', 'commission', 'support'].map(from),
    [notesColumn, withLosses],
  ];
  const filled = all.filter(([, cells]) => cells.some((cell) => cell !== null));
  const view = tableViewOf(
    {
      ...table,
      toneAt: (row, heading) => (heading === 'notes' && losses[row] ? 'bad' : table.toneAt?.(row, heading)),
      columns: filled.map(([column]) => column),
      rows: () => rows.map((_, at) => filled.map(([, cells]) => cells[at] ?? null)),
    },
    report.token,
  );
  const caption = `Seats are those${inEra(list) || ' of this election'}.`;
  return { ...view, caption };
}

function lossOf(
  { id, wins, odds }: ValidatorRow,
  { era, basis }: ValidatorList,
  snapshot: Snapshot,
): string | null {
  const loss = eraOfLoss(eraSeatsOf(snapshot, parseId(id), wins));
  if (!loss) return null;
  const ifProjected = odds?.outlook === 'contested' ? 'may lose' : 'set to lose';
  return `${loss.era === era && basis === 'election' ? ifProjected : 'loses'} its seat in era ${loss.era}`;
}
