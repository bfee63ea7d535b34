import { createContext } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../messages/errors.js';
import type { Directory } from '../worker/explorer.js';
import type { Arguments, Method, Result } from '../worker/protocol.js';
import type { Engine } from './engine.js';
import type { Route } from './route.js';

export interface Page {
  engine: Engine;
  /** It runs the trials on a thread of its own, so that a first answer never waits for them. */
  oddsEngine: Engine;
  directory: Directory;
  route: Route;
}

export const PageContext = createContext<Page | null>(null);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error('This part is outside the page.');
  return page;
}

export interface Pending<Value> {
  /** While the next is being worked out, the last one stays. */
  value?: Value;
  error?: string;
  isStale: boolean;
}

/** With no `args`, nothing is asked. */
export function useAnswer<Name extends Method>(
  engine: Engine,
  method: Name,
  args: Arguments<Name> | null,
): Pending<Result<Name>> {
  const key = JSON.stringify(args);
  const [state, setState] = useState<{ key: string; value?: Result<Name>; error?: string }>({ key: '' });
  useLayoutEffect(() => {
    if (!args) return undefined;
    const wanted = new AbortController();
    void engine
      .ask(method, args, wanted.signal)
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((outcome) => wanted.signal.aborted || setState({ key, ...outcome }));
    return () => wanted.abort();
  }, [key]);
  if (!args) return { isStale: false };
  const isStale = state.key !== key;
  return { value: state.value, error: isStale ? undefined : state.error, isStale };
}

/** The answer of one run at first, and then the one with the odds. */
export function useAnswerWithOdds<Name extends Method>(
  method: Name,
  args: Arguments<Name> | null,
): Pending<Result<Name>> & { awaitsOdds: boolean } {
  const { engine, oddsEngine, directory } = usePage();
  const first = useAnswer(engine, method, args);
  const wantsOdds = directory.hasOdds && !first.isStale && first.value !== undefined;
  const full = useAnswer(oddsEngine, method, wantsOdds ? args : null);
  return { ...(full.value && !full.isStale ? full : first), awaitsOdds: full.isStale };
}
