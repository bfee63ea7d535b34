import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Words } from '../parts/account.js';
import { Answer, Source } from '../parts/answer.js';
import { Findings, Footer } from '../parts/findings.js';
import { AccountActions, PlanActions } from './actions.js';
import { CandidatesTable } from './candidates.js';
import { ChangeForm } from './change-form.js';
import { ChangeList } from './change-list.js';
import { useAnswer, usePage } from './context.js';
import { PlanForm } from './plan-form.js';

/** A browser moves the focus when it opens a page, and we must when only the view changes. */
let hasOpened = false;

/** The era, an account or a plan. A change of subject makes a new one, so that no figure of the last is left showing. */
export function View(): VNode {
  const { engine, directory, route } = usePage();
  const { account, plan, changes } = route;
  const isPlan = plan !== undefined;
  // In the order in which they are worked out.
  const outcome = useAnswer(engine, 'outcome', [changes]);
  const explained = useAnswer(
    engine,
    'account',
    account !== undefined && !isPlan ? [changes, account] : null,
  );
  const planned = useAnswer(
    engine,
    'plan',
    isPlan ? [changes, account === undefined ? { stake: plan } : { account }] : null,
  );
  const isOverview = !isPlan && account === undefined;
  const { value, error, isStale } = isPlan ? planned : isOverview ? outcome : explained;
  const view = value?.view;

  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (hasOpened) {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    hasOpened = true;
  }, []);

  return (
    <>
      <main class="explore" ref={main} tabIndex={-1} aria-busy={isStale}>
        <p class="busy" role="status">
          {isStale && 'Running the election…'}
        </p>
        {view ? (
          <Answer view={view}>
            {explained.value && <AccountActions account={explained.value} />}
            {planned.value && <PlanActions plan={planned.value} />}
          </Answer>
        ) : (
          <section class={error ? 'answer doubt' : 'answer plain'}>
            <Source source={directory.source} />
            <h1>{error ? <Words text={error} /> : 'One moment…'}</h1>
          </section>
        )}
        <div class="side">
          {changes.length > 0 && <ChangeList outcome={outcome} showsResult={!isOverview} />}
          <ChangeForm key={explained.value?.id} subject={explained.value} />
          {isOverview && <PlanForm />}
        </div>
        <div class="rest">
          {view && <Findings view={view} afterTables={isOverview && <CandidatesTable />} />}
        </div>
      </main>
      <Footer footnotes={outcome.value?.view.footnotes ?? []} />
    </>
  );
}
