import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError, messageOf, quoted } from '../../messages/errors.js';
import { unitOf } from '../../model/amount.js';
import { Words } from '../parts/account.js';
import type { AccountView } from '../worker/explorer.js';
import { changeOf, KINDS, type Fields } from './change-of.js';
import { usePage } from './context.js';
import { Field, TargetsField } from './fields.js';
import { Fold } from './fold.js';
import { go } from './route.js';

export function ChangeForm({ subject }: { subject?: AccountView }): VNode {
  const { engine, directory, route } = usePage();
  const [typed, setTyped] = useState<Partial<Fields>>({});
  const [fault, setFault] = useState('');
  const [isTrying, setTrying] = useState(false);
  const kind = typed.kind ?? (subject ? 'bond' : 'add');
  const targets =
    subject?.role === 'validator' ? (kind === 'add' ? [subject.id] : []) : (subject?.targets ?? []);
  const fields: Fields = {
    kind,
    account: subject?.id ?? route.account ?? '',
    amount: '',
    seats: '',
    targets,
    ...typed,
  };
  const set = (part: Partial<Fields>): void => {
    setFault('');
    setTyped({ ...typed, ...part });
  };

  /** It joins the others only once the election has run with it, so a slip costs nothing. */
  const attempt = async (form: HTMLFormElement): Promise<void> => {
    const unchosen = new FormData(form).get('unchosen');
    if (typeof unchosen === 'string' && unchosen)
      throw new InputError(`Choose a validator for ${quoted(unchosen)} from the list, or clear that field.`);
    const changes = [...route.changes, changeOf(fields, directory.amounts, route.changes)];
    const asked = location.hash;
    await engine.ask('outcome', [changes]);
    setTyped({ kind });
    if (location.hash === asked) go({ ...route, changes });
  };
  const submit = (form: HTMLFormElement): void => {
    if (isTrying) return;
    setTrying(true);
    void attempt(form)
      .catch((error: unknown) => setFault(messageOf(error).replace(/^changes\[\d+\][^ ]*: /, '')))
      .finally(() => setTrying(false));
  };

  return (
    <Fold title="Try a change">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          submit(event.currentTarget);
        }}
      >
        <fieldset class="kinds">
          <legend class="unseen">The kind of change</legend>
          {Object.entries(KINDS).map(([value, label]) => (
            <label>
              <input
                type="radio"
                name="kind"
                checked={kind === value}
                onChange={() => set({ kind: value as Fields['kind'] })}
              />
              {label}
            </label>
          ))}
        </fieldset>
        {kind !== 'add' && kind !== 'seats' && (
          <Field
            label="Account"
            placeholder="An address, or pool 12"
            value={fields.account}
            onChange={(account) => set({ account })}
          />
        )}
        {(kind === 'bond' || kind === 'add') && (
          <Field
            label={`${kind === 'add' ? 'Stake' : 'Amount'} (${unitOf(directory.amounts.token)})`}
            placeholder="5,000 or 1.5M"
            value={fields.amount}
            onChange={(amount) => set({ amount })}
          />
        )}
        {(kind === 'targets' || kind === 'add') && (
          <TargetsField targets={fields.targets} onChange={(chosen) => set({ targets: chosen })} />
        )}
        {kind === 'seats' && (
          <Field label="Seats" value={fields.seats} onChange={(seats) => set({ seats })} />
        )}
        <p class="error" role="alert">
          <Words text={fault} />
        </p>
        <button type="submit" class="primary">
          {isTrying ? 'Running…' : 'Run the election'}
        </button>
      </form>
    </Fold>
  );
}
