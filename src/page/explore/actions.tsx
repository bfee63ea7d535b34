// What can be done next from an account, or from a plan.
import type { VNode } from 'preact';
import type { AccountView, PlanView } from '../worker/explorer.js';
import { linkOf, type Route } from './route.js';

type Step = readonly [label: string, to: Route];

const buttons = (steps: readonly (Step | false | null)[]): VNode[] =>
  steps.flatMap((step) =>
    step ? (
      <a class="button" href={linkOf(step[1])}>
        {step[0]}
      </a>
    ) : (
      []
    ),
  );

export const accountActions = ({ role, suggestion }: AccountView, route: Route): VNode[] =>
  buttons([
    suggestion && ['Try the least stake that elects it', { ...route, changes: suggestion }],
    role === 'nominator' && ['Look for a better list', { ...route, plan: '' }],
  ]);

export function planActions({ suggestion, enough }: PlanView, route: Route): VNode[] {
  const last = suggestion?.at(-1);
  const account = last && 'id' in last ? last.id : undefined;
  return buttons([
    suggestion && ['Try this plan', { account, changes: suggestion }],
    enough && [`Plan for ${enough.inWords}`, { plan: enough.stake, changes: route.changes }],
    route.account !== undefined && ['Back to the account', { ...route, plan: undefined }],
  ]);
}
