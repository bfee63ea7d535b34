import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { cellViewOf, type TableView, type ViewCell } from '../../report/formats/html-view.js';
import { Notes } from '../parts/answer.js';
import { Table } from '../parts/table.js';
import { useAnswer, usePage } from './context.js';

/** Few enough that a change made meanwhile hardly waits. */
const MARGINS_AT_ONCE = 4;

/** After the rows that show at first, the table is drawn again only so often. */
const MARGINS_PER_DRAW = 60;
const MARGINS_AT_FIRST = 12;

const NOT_YET: ViewCell = { text: '…' };

export function CandidatesTable(): VNode | null {
  const { engine, directory, route } = usePage();
  const { value, isStale } = useAnswer(engine, 'candidates', [route.changes]);
  const margins = useMargins(isStale ? undefined : value?.table);
  if (!value) return null;
  const { table, notes } = value;
  const { token } = directory.amounts;
  const column = table.columns.findIndex(({ kind }) => kind === 'change');
  const rows = table.rows.map((row, at) =>
    row.with(column, at < margins.length ? cellViewOf(margins[at], 'change', token) : NOT_YET),
  );
  return (
    <div class="candidates" aria-busy={isStale}>
      <Table table={{ ...table, rows }} token={token}>
        <Notes notes={notes} />
      </Table>
    </div>
  );
}

/** Those of the first rows, and in time of all. */
function useMargins(table: TableView | undefined): (bigint | null)[] {
  const { engine, route } = usePage();
  const [known, setKnown] = useState<{ table?: TableView; margins: (bigint | null)[] }>({ margins: [] });
  useEffect(() => {
    const wanted = new AbortController();
    const ids = table?.rows.map(([account]) => account?.text ?? '') ?? [];
    const fill = async (): Promise<void> => {
      const margins: (bigint | null)[] = [];
      while (margins.length < ids.length) {
        const next = ids.slice(margins.length, margins.length + MARGINS_AT_ONCE);
        const found = await engine
          .ask('margins', [route.changes, next], wanted.signal)
          .catch(() => next.map(() => null));
        if (wanted.signal.aborted) return;
        const count = margins.push(...found);
        if (count === ids.length || count % MARGINS_PER_DRAW === MARGINS_AT_FIRST)
          setKnown({ table, margins: [...margins] });
      }
    };
    void fill();
    return () => wanted.abort();
  }, [table]);
  return known.table === table ? known.margins : [];
}
