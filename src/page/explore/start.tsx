// What a visitor came for. The election's own news follows it.
import type { VNode } from 'preact';
import type { ReportView } from '../../report/formats/html-view.js';
import { Answer, Facts, Headline } from '../parts/answer.js';
import { Card } from '../parts/card.js';
import type { Terms } from '../worker/terms.js';
import { usePage, type Pending } from './context.js';
import { PlanForm } from './plan-form.js';
import { Search } from './search.js';

/** They hold the tiles' place, so that a field does not move while someone types in it. */
const AWAITED = ['Going return', 'Least stake that earns'].map((label) => ({
  label,
  value: '…',
  note: 'one moment',
}));

export function Start({ election, terms }: { election?: ReportView; terms: Pending<Terms> }): VNode {
  const { title } = usePage().directory;
  // No return is to be promised of an election that would fail.
  const isDanger = election?.tone === 'bad';
  return (
    <div class="start" aria-busy={terms.isStale}>
      {isDanger ? (
        <Answer view={election} />
      ) : (
        <Headline text={terms.value?.headline ?? title}>
          <Facts facts={terms.value?.facts ?? (terms.error ? [] : AWAITED)} />
        </Headline>
      )}
      <div class="ways">
        <Card title="Find my account">
          <Search hasLabel />
        </Card>
        <Card title="Whom should I nominate?">
          <PlanForm />
        </Card>
      </div>
    </div>
  );
}
