import type { VNode } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import { counted } from '../../messages/words.js';
import { Account, NamingContext } from '../parts/account.js';
import { usePage } from './context.js';
import { find, type SearchMatches } from './finding.js';
import { go } from './route.js';

const RESULTS_SHOWN = 40;

export function Search({ hasLabel = false }: { hasLabel?: boolean }): VNode {
  const { directory, route } = usePage();
  const { names } = useContext(NamingContext);
  const [typed, setTyped] = useState('');
  const form = useRef<HTMLFormElement>(null);
  const found = find(typed, directory, names);

  const moveFocus = (step: number): void => {
    const stops = [...(form.current?.querySelectorAll<HTMLElement>('input, a') ?? [])];
    stops[stops.findIndex((stop) => stop === document.activeElement) + step]?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') {
      setTyped('');
      form.current?.querySelector('input')?.focus();
    }
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    moveFocus(event.key === 'ArrowDown' ? 1 : -1);
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (!found.isExact) return moveFocus(1);
    setTyped('');
    go({ account: found.ids[0], changes: route.changes });
  };

  return (
    <form role="search" class="search" ref={form} onKeyDown={onKeyDown} onSubmit={onSubmit}>
      <label class={hasLabel ? 'field' : undefined}>
        <span class={hasLabel ? undefined : 'unseen'}>A nominator, a validator or a pool</span>
        <input
          type="search"
          placeholder={hasLabel ? 'Address, name or pool 12' : 'Find an account'}
          autocomplete="off"
          spellcheck={false}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class={typed.trim() ? 'results' : undefined}>
        <p class="soft" role="status">
          {typed.trim() && tally(found)}
        </p>
        {found.ids.length > 0 && (
          <ul onClick={() => setTyped('')}>
            {found.ids.slice(0, RESULTS_SHOWN).map((id) => (
              <li key={id}>
                <Account id={id} />
              </li>
            ))}
          </ul>
        )}
      </div>
    </form>
  );
}

function tally({ ids, isExact, fault }: SearchMatches): string {
  if (ids.length === 0) return fault ?? 'No name matches. A nominator is found by its whole address.';
  if (isExact) return 'Press Enter to open it.';
  const shown = ids.length > RESULTS_SHOWN ? `, of which ${RESULTS_SHOWN} are shown` : '';
  return `${counted(ids.length, 'match', 'matches')}${shown}. Anyone can take a name, so check the address.`;
}
