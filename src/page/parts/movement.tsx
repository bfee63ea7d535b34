import type { VNode } from 'preact';
import { grouped } from '../../messages/words.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { Account } from './account.js';

type Props = NonNullable<ReportView['movement']> & { atAGlance?: number };

interface SideProps {
  title: string;
  ids: readonly string[];
  kind: string;
  atAGlance: number;
}

/** Two lists, since none of those who enter takes the seat of any one that leaves. */
export const Movement = ({ entered, left, atAGlance = 7 }: Props): VNode => (
  <div class="movement">
    <Side title="Enter" ids={entered} kind="enters" atAGlance={atAGlance} />
    <Side title="Leave" ids={left} kind="leaves" atAGlance={atAGlance} />
  </div>
);

function Side({ title, ids, kind, atAGlance }: SideProps): VNode {
  const list = (some: readonly string[]): VNode => (
    <ul>
      {some.map((id) => (
        <li>
          <Account id={id} />
        </li>
      ))}
    </ul>
  );
  const shown = ids.length > atAGlance + 1 ? atAGlance : ids.length;
  return (
    <div class={kind}>
      <h3>
        {title} ({grouped(ids.length)})
      </h3>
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
