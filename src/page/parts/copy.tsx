import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { CallToSign } from '../../report/report.js';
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

export const ToSign = ({ call: { caption, link, hex, targets } }: { call: CallToSign }): VNode => (
  <Card title="What to sign" kind="sign">
    <p>
      <Words text={`${caption}:`} />
    </p>
    <p class="actions">
      {link.startsWith(SIGNING_PAGE) && (
        <a class="button primary" href={link} target="_blank" rel="noreferrer">
          Open it in polkadot.js
        </a>
      )}
      <CopyButton text={hex} label="Copy the call data" />
      <CopyButton text={targets.join('\n')} label="Copy the validators" />
    </p>
    <p class="soft">This page signs nothing, and never asks for a key.</p>
    <details class="excerpt">
      <summary>Show the call data and the validators</summary>
      <pre>{hex}</pre>
      <pre>{targets.join('\n')}</pre>
    </details>
  </Card>
);
