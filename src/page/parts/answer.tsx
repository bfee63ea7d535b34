import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../messages/words.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { sourceInWords } from '../../report/parts/source.js';
import { WARNINGS_AT_A_GLANCE, type Fact, type SourceLine } from '../../report/report.js';
import { Words } from './account.js';

/** The head of every page: the answer, its warnings and a few facts. */
export function Answer({ view, children }: { view: ReportView; children?: ComponentChildren }): VNode {
  const { source, headline, subhead, tone, warnings, eras, facts } = view;
  const folded = warnings.slice(WARNINGS_AT_A_GLANCE);
  return (
    <section class={`answer ${tone}`}>
      <Source source={source} />
      <h1 tabIndex={-1}>
        <Words text={headline} />
      </h1>
      {subhead && (
        <p>
          <Words text={subhead} />
        </p>
      )}
      <Notes notes={warnings.slice(0, WARNINGS_AT_A_GLANCE)} />
      {folded.length > 0 && (
        <details>
          <summary>{counted(folded.length, 'more warning')}</summary>
          <Notes notes={folded} />
        </details>
      )}
      <Facts facts={eras} />
      <Facts facts={facts} />
      {children}
    </section>
  );
}

/** Its age is by the reader's clock, so it is added only once the page is open. */
export function Source({ source }: { source: SourceLine }): VNode {
  const [now, setNow] = useState(0);
  useEffect(() => setNow(Date.now()), []);
  return <p class="context">{sourceInWords(source, now)}</p>;
}

const Facts = ({ facts }: { facts: readonly Fact[] }): VNode | false =>
  facts.length > 0 && (
    <dl class="figures">
      {facts.map(({ label, value, note, tone }) => (
        <div class={tone}>
          <dt>{label}</dt>
          <dd>
            <strong>
              <Words text={value} />
            </strong>
          </dd>
          {note && (
            <dd class="soft">
              <Words text={note} />
            </dd>
          )}
        </div>
      ))}
    </dl>
  );

export const Notes = ({ notes }: { notes: readonly string[] }): VNode => (
  <>
    {notes.map((note) => (
      <p class="note">
        <Words text={note} />
      </p>
    ))}
  </>
);

export const Paragraphs = ({ lines }: { lines: readonly string[] }): VNode => (
  <>
    {lines.map((line) => (
      <p>
        <Words text={line} />
      </p>
    ))}
  </>
);
