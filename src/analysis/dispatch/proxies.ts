// Whether a proxy may act, and which calls its type lets through. A runtime's metadata has no word of the second.
import { counted } from '../../messages/words.js';
import type { Call, ProxyAction } from '../../model/call.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type ChainModel } from './chain-model.js';

/** Why an origin may not make a call, or `null` if it may. */
export type Filter = (call: Call) => string | null;

const WRAPPERS_ONLY = ['utility', 'multisig'];

/** Among the calls that are modelled, as pallets or single calls. They are those of Polkadot's Asset Hub. */
const ALLOWED: Partial<Record<string, readonly string[]>> = {
  NonTransfer: ['staking', 'nominationPools', 'voterList', 'utility', 'proxy', 'multisig'],
  Staking: ['staking', 'nominationPools', 'voterList', 'utility'],
  NominationPools: ['nominationPools', 'utility'],
  StakingOperator: [
    'staking.validate',
    'staking.chill',
    'staking.kick',
    'utility.batch',
    'utility.batchAll',
    'utility.forceBatch',
  ],
  Governance: ['utility'],
  CancelProxy: WRAPPERS_ONLY,
  Assets: WRAPPERS_ONLY,
  AssetOwner: WRAPPERS_ONLY,
  AssetManager: WRAPPERS_ONLY,
  Collator: WRAPPERS_ONLY,
};

export const isKnownProxyType = (type: string): boolean => type === 'Any' || type in ALLOWED;

/** Of the calls that are not modelled, only transfers are known to be barred to every type but `Any`. */
export function filterOf(type: string): Filter {
  return ({ name, action }) => {
    const [pallet] = name.split('.');
    const isAllowed =
      type === 'Any' ||
      (action.kind === 'not-modelled'
        ? pallet !== 'balances'
        : ALLOWED[type]?.some((each) => each === pallet || each === name));
    return isAllowed ? null : `A proxy of type ${type} may not make this call.`;
  };
}

type Grant = { type: string; delay: number };

/** The chain takes the first that fits, even if a later one would allow more. */
export const grantFor = ({ state }: ChainModel, { real, delegate, type }: ProxyAction): Grant | undefined =>
  state.proxies
    .get(real)
    ?.find((grant) => grant.delegate === delegate && grant.type === (type ?? grant.type));

/** Spends the announcement, if the call goes by one. */
export function useProxy(chain: ChainModel, action: ProxyAction, callHash: string): Refusal | null {
  const { real, delegate, type, isAnnounced } = action;
  const grant = grantFor(chain, action);
  const who = chain.spell(delegate);
  if (!grant)
    return fails('NotProxy', `${who} is no ${type ? `${type} ` : ''}proxy of ${chain.spell(real)}.`);
  if (!isAnnounced)
    return grant.delay === 0
      ? null
      : fails(
          'Unannounced',
          `${who} must announce the call, wait ${counted(grant.delay, 'block')}, and send it by proxyAnnounced.`,
        );

  const all = chain.state.announcements.get(delegate) ?? [];
  const these = all.filter((each) => each.real === real && each.callHash === callHash);
  if (these.length === 0) return fails('Unannounced', `${who} has not announced this call.`);
  const wait = grant.delay - Math.max(...these.map(({ age }) => age));
  if (wait > 0)
    return fails(
      'Unannounced',
      `${who} has announced this call, but must wait ${counted(wait, 'more block')}.`,
    );
  chain.state.announcements.set(
    delegate,
    all.filter((each) => !these.includes(each) || each.age < grant.delay),
  );
  return null;
}
