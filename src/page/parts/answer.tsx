import type { ComponentChildren, VNode } from 'preact';
import { counted } from '../../messages/words.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { WARNINGS_AT_A_GLANCE, type Fact, type Tone } from '../../report/report.js';
import { Words } from './account.js';

interface Props {
  view: ReportView;
  /** `h2` where the page leads with something else. */
  heading?: 'h1' | 'h2';
}

/** The head of every page: the answer, its warnings and a few facts. */
export function Answer({ view, heading }: Props): VNode {
  const { headline, subhead, tone, warnings, eras, facts } = view;
  const folded = warnings.slice(WARNINGS_AT_A_GLANCE);
  return (
    <Headline text={headline} tone={tone} heading={heading}>
      {subhead && <Paragraphs lines={[subhead]} />}
      <Notes notes={warnings.slice(0, WARNINGS_AT_A_GLANCE)} />
      {folded.length > 0 && (
        <details>
          <summary>{counted(folded.length, 'more warning')}</summary>
          <Notes notes={folded} />
        </details>
      )}
      <Facts facts={eras} kind="eras" />
      <Facts facts={facts} />
    </Headline>
  );
}

interface HeadlineProps extends Pick<Props, 'heading'> {
  text: string;
  tone?: Tone;
  children?: ComponentChildren;
}

export const Headline = ({ text, tone, heading: Heading = 'h1', children }: HeadlineProps): VNode => (
  <section class="answer">
    <Heading class={`headline ${tone ?? 'plain'}`}>
      <Words text={text} />
    </Heading>
    {children}
  </section>
);

export const Facts = ({ facts, kind = 'facts' }: { facts: readonly Fact[]; kind?: string }): VNode | false =>
  facts.length > 0 && (
    <dl class={`figures ${kind}`}>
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
