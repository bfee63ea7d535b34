// All that the reader has chosen is in the URL's fragment, so a link shares it and Back undoes it.
import { useEffect, useState } from 'preact/hooks';
import type { Changes } from '../worker/changes.js';

/** Room for hundreds of changes. */
const MAX_FRAGMENT = 200_000;

export interface Route {
  account?: string;
  /** A plan is for `account`, or else for a new one with this stake. */
  plan?: string;
  changes: Changes;
}

export interface ReadRoute extends Route {
  /** Why the link's changes could not be read. */
  fault?: string;
}

export function linkOf({ account, plan, changes }: Route): string {
  const parts = new URLSearchParams();
  if (account !== undefined) parts.set('account', account);
  if (plan !== undefined) parts.set('plan', plan);
  if (changes.length > 0) parts.set('changes', JSON.stringify(changes));
  return `#${parts}`;
}

/** The page as it opens. */
export const isStart = ({ account, plan, changes }: Route): boolean =>
  account === undefined && plan === undefined && changes.length === 0;

export function go(route: Route): void {
  location.hash = linkOf(route);
}

/** What each change says is for the worker to check. */
function routeIn(fragment: string): ReadRoute {
  if (fragment.length > MAX_FRAGMENT) return { changes: [], fault: 'This link is too long to be read.' };
  const parts = new URLSearchParams(fragment.slice(1));
  const view = { account: parts.get('account') ?? undefined, plan: parts.get('plan') ?? undefined };
  try {
    const changes: unknown = JSON.parse(parts.get('changes') ?? '[]');
    if (Array.isArray(changes)) return { ...view, changes: changes as Changes };
  } catch {
    // It is told below.
  }
  return {
    ...view,
    changes: [],
    fault: 'The changes in this link cannot be read. It may have been cut short.',
  };
}

export function useRoute(): ReadRoute {
  const [route, setRoute] = useState(() => routeIn(location.hash));
  useEffect(() => {
    const follow = (): void => setRoute(routeIn(location.hash));
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}
