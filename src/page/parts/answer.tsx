import type { ComponentChildren, VNode } from 'preact';
import { counted } from '../../messages/words.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { NOTES_AT_A_GLANCE } from '../../report/formats/notes.js';
import { Words } from './account.js';

/** The head of every page: the answer, its caveats and a few figures. */
export function Answer({ view, children }: { view: ReportView; children?: ComponentChildren }): VNode {
  const { context, headline, tone, notes, figures, summary } = view;
  const folded = notes.slice(NOTES_AT_A_GLANCE);
  return (
    <section class={`answer ${tone}`}>
      <p class="context">{context}</p>
      <h1 tabIndex={-1}>
        <Words text={headline} />
      </h1>
      <Notes notes={notes.slice(0, NOTES_AT_A_GLANCE)} />
      {folded.length > 0 && (
        <details>
          <summary>{counted(folded.length, 'more note')}</summary>
          <Notes notes={folded} />
        </details>
      )}
      {figures.length > 0 && (
        <dl class="figures">
          {figures.map(({ label, value, unit, note }) => (
            <div>
              <dt>{label}</dt>
              <dd>
                <strong>{value}</strong>
                {unit && ` ${unit}`}
              </dd>
              {note && <dd class="soft">{note}</dd>}
            </div>
          ))}
        </dl>
      )}
      {children}
      <div class="summary">
        <Paragraphs lines={summary} />
      </div>
    </section>
  );
}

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
