import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Excerpt } from '../../report/report.js';
import { Words } from './account.js';
import { Card } from './card.js';

/** The one place that a page links to. Any other text that looks like a link stays text. */
const SIGNING_PAGE = 'https://polkadot.js.org/apps/';

export function CopyButton({ text, label }: { text: string; label: string }): VNode {
  const [tried, setTried] = useState<{ text: string; result: string } | null>(null);
  // A page that is served without TLS has no clipboard.
  const copy = (): Promise<void> =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => 'Copied',
        () => 'The browser would not copy it',
      )
      .then((result) => setTried({ text, result }));
  return (
    <button type="button" aria-live="polite" onClick={() => void copy()}>
      {tried?.text === text ? tried.result : label}
    </button>
  );
}

export const ToSign = ({ excerpts }: { excerpts: readonly Excerpt[] }): VNode => (
  <Card title="What to sign" caption="This page signs nothing, and never asks for a key.">
    {excerpts.map(({ caption, lines }) => (
      <div class="excerpt">
        <p>
          <Words text={caption} />
        </p>
        {lines[0]?.startsWith(SIGNING_PAGE) ? (
          <a href={lines[0]} target="_blank" rel="noreferrer">
            Open it in polkadot.js
          </a>
        ) : (
          <>
            <pre>{lines.join('\n')}</pre>
            <CopyButton text={lines.join('\n')} label="Copy" />
          </>
        )}
      </div>
    ))}
  </Card>
);
