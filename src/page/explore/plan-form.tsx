import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../messages/errors.js';
import { unitOf } from '../../model/amount.js';
import { amountIn } from './change-of.js';
import { usePage } from './context.js';
import { Field } from './fields.js';
import { go } from './route.js';

export function PlanForm(): VNode {
  const { directory, route } = usePage();
  const [stake, setStake] = useState('');
  const [fault, setFault] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    try {
      go({ plan: amountIn(stake, directory.amounts), changes: route.changes });
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <form class="plan" onSubmit={submit}>
      <Field
        label={`New stake (${unitOf(directory.amounts.token)})`}
        placeholder="5,000"
        value={stake}
        onChange={setStake}
      />
      <button type="submit" class="primary">
        Make a plan
      </button>
      <p class="error" role="alert">
        {fault}
      </p>
    </form>
  );
}
