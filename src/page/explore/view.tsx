import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Answer, Headline } from '../parts/answer.js';
import { Findings, Footer } from '../parts/findings.js';
import { Stale } from '../parts/source.js';
import { accountActions, planActions } from './actions.js';
import { CandidatesTable } from './candidates.js';
import { ChangeForm } from './change-form.js';
import { ChangeList } from './change-list.js';
import { useAnswer, useAnswerWithOdds, usePage } from './context.js';
import { Fold } from './fold.js';
import { PlanForm } from './plan-form.js';
import { isStart } from './route.js';
import { Start } from './start.js';

/** A browser moves the focus when it opens a page, and we must when only the view changes. */
let hasOpened = false;

/** The era, an account or a plan. A change of subject makes a new one, so that no figure of the last is left showing. */
export function View(): VNode {
  const { engine, oddsEngine, directory, route } = usePage();
  const { account, plan, changes } = route;
  const isPlan = plan !== undefined;
  const isOverview = !isPlan && account === undefined;
  // In the order in which they are worked out.
  const outcome = useAnswer(engine, 'outcome', [changes]);
  const overview = useAnswerWithOdds('outcome', isOverview ? [changes] : null);
  const explained = useAnswerWithOdds(
    'account',
    account !== undefined && !isPlan ? [changes, account] : null,
  );
  // The trials choose the list, and a list must not change while someone copies it.
  const planned = useAnswer(
    directory.hasOdds ? oddsEngine : engine,
    'plan',
    isPlan ? [changes, account === undefined ? { stake: plan } : { account }] : null,
  );
  const terms = useAnswer(engine, 'terms', isStart(route) ? [] : null);
  const lists = useAnswer(engine, 'lists', changes.length > 0 && !isPlan ? [changes] : null);
  const { value, error, isStale } = isPlan ? planned : isOverview ? overview : explained;
  const view = value?.view;
  const id = explained.value?.id;
  // A call for the list before the last change must never be on offer.
  const calls = (lists.isStale || isStale ? [] : (lists.value ?? []))
    .filter((list) => id === undefined || list.account === id || list.call.targets.includes(id))
    .map(({ call }) => call);
  const actions = explained.value
    ? accountActions(explained.value, route)
    : planned.value && planActions(planned.value, route);

  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (hasOpened) {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    hasOpened = true;
  }, []);

  // On a phone it is in the flow, where it must not come between a plan and its list.
  const side = (
    <div class="side">
      {changes.length > 0 && <ChangeList outcome={outcome} showsResult={!isOverview} />}
      <ChangeForm key={id} subject={explained.value} />
      {!isStart(route) && account === undefined && (
        <Fold title="Whom should I nominate?">
          <PlanForm />
        </Fold>
      )}
    </div>
  );

  return (
    <>
      <main class="explore" ref={main} tabIndex={-1} aria-busy={isStale}>
        <p class="busy" role="status">
          {isStale
            ? 'Running the election…'
            : (overview.awaitsOdds || explained.awaitsOdds) && 'This is one run. Running the trials…'}
        </p>
        <div class="top">
          <Stale source={directory.source} />
          {isStart(route) && !error ? (
            <Start election={view} terms={terms} />
          ) : view ? (
            <Answer view={view} />
          ) : (
            <Headline text={error ?? 'One moment…'} tone={error ? 'doubt' : 'plain'} />
          )}
        </div>
        {!isPlan && side}
        <div class="rest">
          {view && isStart(route) && view.tone !== 'bad' && <Answer view={view} heading="h2" />}
          {view && (
            <Findings
              view={view}
              calls={calls}
              actions={actions}
              beforeCharts={isStart(route) && <CandidatesTable />}
              afterTables={isOverview && !isStart(route) && <CandidatesTable />}
            />
          )}
          {id && (
            <p class="soft">
              This account in full: <code>{id}</code>
            </p>
          )}
        </div>
        {isPlan && side}
      </main>
      <Footer footnotes={outcome.value?.view.footnotes ?? []} />
    </>
  );
}
