import type { VNode } from 'preact';
import { Notes } from '../parts/answer.js';
import { Table } from '../parts/table.js';
import { useAnswerWithOdds, usePage } from './context.js';

export function CandidatesTable(): VNode | null {
  const { directory, route } = usePage();
  const { value, isStale, awaitsOdds } = useAnswerWithOdds('candidates', [route.changes]);
  if (!value) return null;
  return (
    <div class="candidates" aria-busy={isStale} data-awaits-odds={awaitsOdds}>
      <Table table={value.table} token={directory.amounts.token}>
        <Notes notes={value.notes} />
      </Table>
    </div>
  );
}
