// What can be done next from an account, or from a plan.
import type { VNode } from 'preact';
import type { AccountView, Advice } from '../worker/explorer.js';
import { usePage } from './context.js';
import { linkOf } from './route.js';

export function AccountActions({ account: { id, role, suggestion } }: { account: AccountView }): VNode {
  const { route } = usePage();
  return (
    <>
      <p class="actions">
        {suggestion && (
          <a class="button primary" href={linkOf({ ...route, changes: suggestion })}>
            Try the stake that it lacks
          </a>
        )}
        {role === 'nominator' && (
          <a class="button primary" href={linkOf({ ...route, plan: '' })}>
            Plan its nominations
          </a>
        )}
      </p>
      <p class="soft">
        In full: <code>{id}</code>
      </p>
    </>
  );
}

export function PlanActions({ plan: { suggestion } }: { plan: Advice }): VNode {
  const { route } = usePage();
  const last = suggestion?.at(-1);
  const account = route.account ?? (last && 'id' in last ? last.id : undefined);
  return (
    <p class="actions">
      {suggestion && (
        <a class="button primary" href={linkOf({ account, changes: suggestion })}>
          Try this plan
        </a>
      )}
      {route.account && (
        <a class="button" href={linkOf({ ...route, plan: undefined })}>
          Back to the account
        </a>
      )}
    </p>
  );
}
