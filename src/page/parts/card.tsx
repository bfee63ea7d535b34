import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  caption?: string;
  /** A class of the style sheet. */
  kind?: string;
  children: ComponentChildren;
}

export const Card = ({ title, caption, kind, children }: Props): VNode => (
  <section class={kind ? `card ${kind}` : 'card'}>
    <h2>{title}</h2>
    {caption && <p class="soft">{caption}</p>}
    {children}
  </section>
);
