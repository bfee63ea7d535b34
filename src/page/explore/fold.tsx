import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

/** As in the style sheet, where the side gets a column of its own. */
const HAS_SIDE = '(min-width: 68rem)';

/** A card that starts closed where it would push the answer off a small screen. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(() => matchMedia(HAS_SIDE).matches);
  return (
    <details class="card fold" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <h2>{title}</h2>
      </summary>
      {children}
    </details>
  );
}
