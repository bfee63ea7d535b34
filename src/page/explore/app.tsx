import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { NamingContext } from '../parts/account.js';
import { PageContext, type Page } from './context.js';
import { isStart, linkOf, useRoute } from './route.js';
import { Search } from './search.js';
import { View } from './view.js';

export function App(page: Omit<Page, 'route'>): VNode {
  const { directory } = page;
  const route = useRoute();
  const { account, plan, changes, fault } = route;
  const names = useMemo(
    () =>
      new Map([...directory.pools.map(([pool, id]) => [id, `Pool ${pool}`] as const), ...directory.names]),
    [directory],
  );
  const naming = { names, linkTo: (id: string) => linkOf({ account: id, changes }) };
  const subject = JSON.stringify([account, plan]);
  return (
    <PageContext.Provider value={{ ...page, route }}>
      <NamingContext.Provider value={naming}>
        <header class="bar">
          <a class="home" href={linkOf({ changes })}>
            {directory.title}
          </a>
          {!isStart(route) && <Search key={`search ${subject}`} />}
        </header>
        {fault && (
          <p class="note fault" role="alert">
            {fault}
          </p>
        )}
        <View key={subject} />
      </NamingContext.Provider>
    </PageContext.Provider>
  );
}
