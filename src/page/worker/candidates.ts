import { tableNamed } from '../../report/formats/cells.js';
import { tableViewOf, type TableView } from '../../report/formats/html-view.js';
import { SPARE_MEANING } from '../../report/parts/charts.js';
import type { Report } from '../../report/report.js';

/** The rest of the record is in each validator's own view. */
const COLUMNS = ['validator', 'seat', 'margin', 'support', 'commission', 'return', 'notes'];

/** The table of `validators`, with a column for the margins, which come later. */
export function candidatesTable(report: Report): TableView {
  const table = tableNamed(report, 'validators');
  const rows = table.rows();
  const places = COLUMNS.map((name) => table.columns.findIndex(([heading]) => heading === name)).filter(
    (at) => at < 0 || rows.some((row) => row[at] !== null),
  );
  const view = tableViewOf(
    {
      ...table,
      columns: places.map((at) => (at < 0 ? ['margin', 'change'] : table.columns[at])),
      rows: () => rows.map((row) => places.map((at) => row[at] ?? null)),
    },
    report.token,
  );
  return { ...view, caption: `A margin is what a winner has to spare, or another lacks. ${SPARE_MEANING}` };
}
