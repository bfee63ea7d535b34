import type { VNode } from 'preact';
import { grouped } from '../../messages/words.js';
import type { ReportView } from '../../report/html/view.js';
import { Account } from './account.js';

const AT_A_GLANCE = 6;

/** Two lists, since none of those who enter takes the seat of any one that leaves. */
export const Movement = ({ entered, left }: NonNullable<ReportView['movement']>): VNode => (
  <div class="movement">
    <Side title="Enter" ids={entered} kind="enters" />
    <Side title="Leave" ids={left} kind="leaves" />
  </div>
);

function Side({ title, ids, kind }: { title: string; ids: readonly string[]; kind: string }): VNode {
  const list = (some: readonly string[]): VNode => <ul>{some.map((id) => <li><Account id={id} /></li>)}</ul>;
  const shown = ids.length > AT_A_GLANCE + 1 ? AT_A_GLANCE : ids.length;
  return (
    <div class={kind}>
      <h3>{title} ({grouped(ids.length)})</h3>
      {ids.length === 0 ? <p class="soft">Nobody</p> : list(ids.slice(0, shown))}
      {ids.length > shown && (
        <details>
          <summary>{grouped(ids.length - shown)} more</summary>
          {list(ids.slice(shown))}
        </details>
      )}
    </div>
  );
}
