// Calls, and the state that they touch, at one block.
import { z } from 'zod';
import { greatest } from '../../election/numeric/amounts.js';
import { within } from '../../messages/errors.js';
import {
  approvalsKey,
  flattened,
  ROOT,
  type Call,
  type CallRequest,
  type CallState,
  type ReadCalls,
} from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Runtime } from '../runtime.js';
import { account, amount, count, item, Staking } from '../staking/items.js';
import type { Position } from '../staking/kind.js';
import type { BlockState } from '../state.js';
import { callOf } from './actions.js';
import { CallDecoder } from './decode.js';
import { balances, byKey } from './items.js';
import { readPoolState } from './pool-state.js';

const ledgers = item(
  'Staking',
  'Ledger',
  z.object({ stash: account, total: amount, unlocking: z.array(z.object({ value: amount, era: count })) }),
);
const proxy = z.object({ delegate: account, proxy_type: z.object({ type: z.string() }), delay: count });
const proxies = item('Proxy', 'Proxies', z.tuple([z.array(proxy), amount]));
const announcement = z.object({ real: account, call_hash: z.string(), height: count });
const announcements = item('Proxy', 'Announcements', z.tuple([z.array(announcement), amount]));
const multisigs = item(
  'Multisig',
  'Multisigs',
  z.object({ when: z.object({ height: count, index: count }), approvals: z.array(account) }),
);
const relayBlock = item('ParachainSystem', 'LastRelayChainBlockNumber', count);
const SETTINGS = {
  activeEra: Staking.activeEra,
  currentEra: item('Staking', 'CurrentEra', count),
  chillThreshold: item('Staking', 'ChillThreshold', count),
  lock: item(
    'VoterList',
    'Lock',
    z.unknown().transform(() => true),
  ),
};

/** Building one takes most of a second, and a server is asked again and again. */
let latest: { metadataHex: string; decoder: CallDecoder } | undefined;

function decoderFor({ metadataHex }: Runtime): CallDecoder {
  if (latest?.metadataHex !== metadataHex) latest = { metadataHex, decoder: new CallDecoder(metadataHex) };
  return latest.decoder;
}

export async function readCalls(position: Position, requests: readonly CallRequest[]): Promise<ReadCalls> {
  const { state } = position;
  const decoder = decoderFor(state.runtime);
  const calls = requests.map(({ hex, signer }, at) =>
    within(requests.length > 1 ? `Call ${at + 1}` : 'The call', () => callOf(decoder.decode(hex), signer)),
  );
  const all = flattened(calls);
  const [staking, pools, authority] = await Promise.all([
    readStakingState(position, all),
    readPoolState(state, all),
    readAuthority(state, all),
  ]);
  return { block: state.block, calls, state: { ...staking, ...pools, ...authority } };
}

type StakingPart = Pick<
  CallState,
  | 'spare'
  | 'ledgers'
  | 'nominationCounts'
  | 'era'
  | 'bondingEras'
  | 'maxUnlocking'
  | 'chillThreshold'
  | 'isListLocked'
>;

async function readStakingState({ state, election }: Position, calls: readonly Call[]): Promise<StakingPart> {
  const { runtime } = state;
  const stashes = calls.flatMap(({ action }) => ('stash' in action ? action.stash : []));
  const ids = [...calls.map(({ origin }) => origin), ...stashes].filter((id) => id !== ROOT);
  const [settings, funds, controllers, nominations] = await Promise.all([
    state.several(SETTINGS),
    byKey(state, balances, ids),
    byKey(state, Staking.bonded, ids),
    byKey(state, Staking.nominators, stashes),
  ]);
  const found = await byKey(state, ledgers, [...ids, ...controllers.values()]);

  // Stake was once a lock on the free balance. The release that made it a hold brought this call.
  const isHeld = runtime.callShape('Staking', 'migrate_currency') !== null || election.kind === 'async';
  const deposit = runtime.constant('Balances', 'ExistentialDeposit', amount) ?? 0n;
  const keptBy = (id: AccountId): bigint =>
    isHeld ? deposit : (found.get(controllers.get(id) ?? '')?.total ?? 0n);
  return {
    spare: new Map(Array.from(funds, ([id, { free }]) => [id, greatest(0n, free - keptBy(id))])),
    ledgers: Array.from(found, ([controller, { stash, unlocking }]) => ({ stash, controller, unlocking })),
    nominationCounts: new Map(Array.from(nominations, ([id, { targets }]) => [id, targets.length])),
    era: (election.kind === 'async' ? settings.activeEra?.index : settings.currentEra) ?? 0,
    bondingEras: runtime.constant('Staking', 'BondingDuration', count) ?? 0,
    maxUnlocking: runtime.constant('Staking', 'MaxUnlockingChunks', count) ?? Infinity,
    chillThreshold: settings.chillThreshold,
    isListLocked: settings.lock ?? false,
  };
}

/** Who may act for whom. */
async function readAuthority(
  state: BlockState,
  calls: readonly Call[],
): Promise<Pick<CallState, 'proxies' | 'announcements' | 'approvals' | 'maxSignatories'>> {
  const proxied = calls.flatMap(({ action }) => (action.kind === 'proxy' ? action : []));
  const approved = calls.flatMap(({ action, origin }) =>
    action.kind === 'multisig' && origin !== ROOT ? action : [],
  );
  const announcers = proxied.flatMap(({ delegate, isAnnounced }) => (isAnnounced ? delegate : []));
  const [granted, announced, pending, onRelay] = await Promise.all([
    byKey(
      state,
      proxies,
      proxied.map(({ real }) => real),
    ),
    byKey(state, announcements, announcers),
    state.values(
      multisigs,
      approved.map(({ account, callHash }) => [account, callHash]),
    ),
    announcers.length > 0 ? state.value(relayBlock) : null,
  ]);
  // A hub counts a proxy's delay in the relay's blocks. The call would land in the next one at the earliest.
  const now = (onRelay ?? state.block.number) + 1;
  return {
    proxies: new Map(
      Array.from(granted, ([real, [list]]) => [
        real,
        list.map(({ delegate, proxy_type, delay }) => ({ delegate, type: proxy_type.type, delay })),
      ]),
    ),
    announcements: new Map(
      Array.from(announced, ([delegate, [list]]) => [
        delegate,
        list.map(({ real, call_hash, height }) => ({ real, callHash: call_hash, age: now - height })),
      ]),
    ),
    approvals: new Map(
      pending.flatMap((found, at) =>
        found ? [[approvalsKey(approved[at]), { when: found.when, by: found.approvals }]] : [],
      ),
    ),
    maxSignatories: state.runtime.constant('Multisig', 'MaxSignatories', count) ?? Infinity,
  };
}
