import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  caption?: string;
  children: ComponentChildren;
}

export const Card = ({ title, caption, children }: Props): VNode => (
  <section class="card">
    <h2>{title}</h2>
    {caption && <p class="soft">{caption}</p>}
    {children}
  </section>
);
