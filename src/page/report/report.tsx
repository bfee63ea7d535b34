import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted } from '../../messages/words.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { NamingContext } from '../parts/account.js';
import { Answer } from '../parts/answer.js';
import { Findings, Footer } from '../parts/findings.js';
import { Stale } from '../parts/source.js';
import { rowsMatching } from '../parts/table.js';

/** With fewer rows than this, there is nothing to search for. */
const WORTH_A_SEARCH = 20;

export function Report({ view }: { view: ReportView }): VNode {
  const naming = useMemo(() => ({ names: new Map(view.names) }), [view]);
  const [filter, setFilter] = useState('');
  const rowsFor = (typed: string): number =>
    view.tables.reduce((rows, table) => rows + rowsMatching(table, typed, naming.names).length, 0);
  const search = rowsFor('') >= WORTH_A_SEARCH && (
    <search class="filter">
      <label>
        Search the tables by name, or by an address in any spelling
        <input
          type="search"
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      </label>
      <p class="soft" role="status">
        {filter.trim() && `${counted(rowsFor(filter), 'row matches', 'rows match')}.`}
      </p>
    </search>
  );
  return (
    <NamingContext.Provider value={naming}>
      <main class="report">
        <p class="title">{[view.title, view.source.chain].filter(Boolean).join(' · ')}</p>
        <Stale source={view.source} />
        <Answer view={view} />
        <Findings view={view} filter={filter} beforeTables={search} />
      </main>
      <Footer footnotes={view.footnotes} />
    </NamingContext.Provider>
  );
}
