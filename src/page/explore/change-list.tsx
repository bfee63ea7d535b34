import type { VNode } from 'preact';
import { Words } from '../parts/account.js';
import { Notes } from '../parts/answer.js';
import { Card } from '../parts/card.js';
import { CopyButton } from '../parts/copy.js';
import { Movement } from '../parts/movement.js';
import type { Changes } from '../worker/changes.js';
import type { ElectionView } from '../worker/explorer.js';
import { usePage, type Pending } from './context.js';
import { go, linkOf } from './route.js';

interface Props {
  outcome: Pending<ElectionView>;
  /** Where the view is about something else. */
  showsResult: boolean;
}

export function ChangeList({ outcome: { value, error, isStale }, showsResult }: Props): VNode {
  const { route } = usePage();
  const { changes } = route;
  const outcome = isStale ? undefined : value;
  const keep = (kept: Changes, button: HTMLElement): void => {
    // The button may go with its change.
    button.closest('main')?.focus({ preventScroll: true });
    // And so may an account that the change made up.
    const { account = '' } = route;
    const makes = (some: Changes): boolean => JSON.stringify(some).includes(JSON.stringify(account));
    const isGone = /^new-\d+$/.test(account) && makes(changes) && !makes(kept);
    go({ ...(isGone ? {} : route), changes: kept });
  };
  return (
    <Card title="Your changes">
      <ol class="steps">
        {outcome?.steps.map((step, at) => (
          <li>
            <span>
              <Words text={step} />
            </span>
            <button
              type="button"
              class="remove"
              aria-label={`Remove change ${at + 1}`}
              onClick={(event) => keep(changes.toSpliced(at, 1), event.currentTarget)}
            >
              ×
            </button>
          </li>
        ))}
      </ol>
      {error && <p class="error">These changes cannot be run.</p>}
      <div class={showsResult ? undefined : 'echo'} role="status">
        {outcome && <Moved outcome={outcome} isInFull={showsResult} />}
      </div>
      {outcome && showsResult && (
        <p>
          <a href={linkOf({ changes })}>See all that moved</a>
        </p>
      )}
      <p class="actions">
        <button type="button" onClick={(event) => keep(changes.slice(0, -1), event.currentTarget)}>
          Undo
        </button>
        {changes.length > 1 && (
          <button type="button" onClick={(event) => keep([], event.currentTarget)}>
            Clear all
          </button>
        )}
        {outcome && (
          <button type="button" onClick={() => save(outcome.scenario)}>
            Save scenario
          </button>
        )}
        <CopyButton text={location.href} label="Copy link" />
      </p>
    </Card>
  );
}

function Moved({ outcome: { view }, isInFull }: { outcome: ElectionView; isInFull: boolean }): VNode {
  const { movement, headline, tone, warnings } = view;
  if (!isInFull || !movement)
    return (
      <p>
        <Words text={headline} />
      </p>
    );
  const isStill = movement.entered.length + movement.left.length === 0;
  return (
    <>
      {(tone === 'bad' || tone === 'doubt') && <Notes notes={[headline, ...warnings]} />}
      {isStill ? <p>No seat changes hands.</p> : <Movement {...movement} atAGlance={3} />}
    </>
  );
}

function save(scenario: string): void {
  const href = URL.createObjectURL(new Blob([scenario], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'scenario.json' }).click();
}
