import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { looksLikeAddress } from '../../model/accounts.js';
import { ADDRESS } from '../../report/formats/labels.js';

export interface Naming {
  names: ReadonlyMap<string, string>;
  /** Absent on a page that has no view of an account. */
  linkTo?: (id: string) => string;
}

export const NamingContext = createContext<Naming>({ names: new Map() });

const SHOWN_AT_EACH_END = 5;

/** Part of the address always shows, as anyone can take a name. All of it is there to be copied or found. */
export function AccountLabel({ id }: { id: string }): VNode {
  const name = useContext(NamingContext).names.get(id);
  return (
    <>
      {name && <bdi class="name">{name}</bdi>}
      {name && ' '}
      {looksLikeAddress(id) ? (
        <span class="address" title={id}>
          {id.slice(0, SHOWN_AT_EACH_END)}
          <span class="gap">{id.slice(SHOWN_AT_EACH_END, -SHOWN_AT_EACH_END)}</span>
          {id.slice(-SHOWN_AT_EACH_END)}
        </span>
      ) : (
        <bdi class="id">{id}</bdi>
      )}
    </>
  );
}

export function Account({ id }: { id: string }): VNode {
  const { linkTo } = useContext(NamingContext);
  const label = <AccountLabel id={id} />;
  return linkTo ? (
    <a class="account" href={linkTo(id)}>
      {label}
    </a>
  ) : (
    <span class="account">{label}</span>
  );
}

const AROUND_ADDRESSES = new RegExp(`(${ADDRESS.source})`);

/** A sentence, with each address in it shown as an account. */
export function Words({ text }: { text: string }): VNode {
  return <>{text.split(AROUND_ADDRESSES).map((part, at) => (at % 2 === 1 ? <Account id={part} /> : part))}</>;
}
