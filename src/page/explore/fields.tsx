import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { AccountLabel, NamingContext } from '../parts/account.js';
import { usePage } from './context.js';
import { matchesAmong } from './finding.js';

const OFFERS_SHOWN = 6;

interface FieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  placeholder?: string;
}

export const Field = ({ label, value, onChange, placeholder }: FieldProps): VNode => (
  <label class="field">
    {label}
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      value={value}
      placeholder={placeholder}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  </label>
);

interface TargetsProps {
  targets: readonly string[];
  onChange: (targets: readonly string[]) => void;
}

export function TargetsField({ targets, onChange }: TargetsProps): VNode {
  const { candidates, maxTargets } = usePage().directory;
  const { names } = useContext(NamingContext);
  const [typed, setTyped] = useState('');
  const offers = typed.trim()
    ? matchesAmong(candidates, typed, names).filter((id) => !targets.includes(id))
    : [];
  /** The button that was pressed goes away, and would take the focus with it. */
  const choose = (button: HTMLElement, chosen: readonly string[]): void => {
    button.closest('fieldset')?.querySelector('input')?.focus();
    setTyped('');
    onChange(chosen);
  };
  return (
    <fieldset class="targets">
      <legend>
        Validators: {targets.length} of at most {maxTargets}
      </legend>
      <ul>
        {targets.map((id) => (
          <li key={id}>
            <span>
              <AccountLabel id={id} />
            </span>
            <button
              type="button"
              class="remove"
              aria-label={`Remove ${names.get(id) ?? ''} ${id}`}
              onClick={(event) =>
                choose(
                  event.currentTarget,
                  targets.filter((other) => other !== id),
                )
              }
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      <Field label="Add a validator" placeholder="Name or address" value={typed} onChange={setTyped} />
      <ul class="offers">
        {offers.slice(0, OFFERS_SHOWN).map((id) => (
          <li key={id}>
            <button type="button" onClick={(event) => choose(event.currentTarget, [...targets, id])}>
              <AccountLabel id={id} />
            </button>
          </li>
        ))}
      </ul>
      <p class="soft" role="status">
        {typed.trim() &&
          (offers.length === 0
            ? 'No other candidate matches.'
            : offers.length > OFFERS_SHOWN
              ? `${offers.length - OFFERS_SHOWN} more match.`
              : 'Choose one.')}
      </p>
      <input type="hidden" name="unchosen" value={typed.trim()} />
    </fieldset>
  );
}
