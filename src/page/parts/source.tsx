import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { describeDuration } from '../../messages/duration.js';
import { ageOf, sourceInWords } from '../../report/parts/source.js';
import type { SourceLine } from '../../report/report.js';

const MINUTE = 60_000;

/** The reader's clock. It is 0 until the page is open, and goes on while the page stays open. */
function useNow(): number {
  const [now, setNow] = useState(0);
  useEffect(() => {
    setNow(Date.now());
    const timer = setInterval(() => setNow(Date.now()), MINUTE);
    return () => clearInterval(timer);
  }, []);
  return now;
}

export const Source = ({ source }: { source: SourceLine }): VNode => (
  <p class="source">{sourceInWords(source, useNow())}</p>
);

export function Stale({ source }: { source: SourceLine }): VNode | false {
  const age = ageOf(source, useNow());
  return (
    age !== null && (
      <p class="stale">
        <strong>This shows the chain {describeDuration(age)} ago.</strong> Times count from then.
      </p>
    )
  );
}
