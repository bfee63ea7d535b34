import { eraOfLoss, eraSeatsOf } from '../../analysis/state/era-seats.js';
import type { ValidatorList, ValidatorRow } from '../../analysis/validators/validators.js';
import { parseId } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import { tableNamed } from '../../report/formats/cells.js';
import { tableViewOf, type TableView } from '../../report/formats/html-view.js';
import { SPARE_MEANING } from '../../report/parts/charts.js';
import { inEra } from '../../report/parts/phrases.js';
import type { Cell, Column, Report } from '../../report/report.js';

/** Its cells come after the table. */
const TO_SPARE: Column = ['to spare or lacks', 'change'];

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
    ...['validator', 'seat', 'return', 'commission', 'support'].map(from),
    [TO_SPARE, []],
    [notesColumn, withLosses],
  ];
  const filled = all.filter(([column, cells]) => column === TO_SPARE || cells.some((cell) => cell !== null));
  const view = tableViewOf(
    {
      ...table,
      toneAt: (row, heading) => (heading === 'notes' && losses[row] ? 'bad' : table.toneAt?.(row, heading)),
      columns: filled.map(([column]) => column),
      rows: () => rows.map((_, at) => filled.map(([, cells]) => cells[at] ?? null)),
    },
    report.token,
  );
  const caption = `Seats are those${inEra(list) || ' of this election'}. A winner has stake to spare (+), and any other lacks some (-). ${SPARE_MEANING}`;
  return { ...view, caption };
}

function lossOf(
  { id, wins }: ValidatorRow,
  { era, basis }: ValidatorList,
  snapshot: Snapshot,
): string | null {
  const loss = eraOfLoss(eraSeatsOf(snapshot, parseId(id), wins));
  if (!loss) return null;
  return `${loss.era === era && basis === 'election' ? 'set to lose' : 'loses'} its seat in era ${loss.era}`;
}
