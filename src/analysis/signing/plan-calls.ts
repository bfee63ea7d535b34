// The unsigned calls that carry out a plan. Nothing here signs or submits.
import type { Notice } from '../../messages/notice.js';
import { accountOf, isAccount, spellerFor } from '../../model/accounts.js';
import { networkWithGenesis } from '../../model/networks.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { Change, Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { stakerToday } from '../state/today.js';
import { callDataOf, type PlannedCall } from './call-data.js';

export interface UnsignedCall {
  /** An address, or for an account that the plan opens its name there, such as `new-1`. */
  signer: string;
  hex: string;
  /** Opens it for signing. It does not choose the signer. */
  link: string;
  /** Whose nominations it sets. The signer is that account itself, its controller, or a pool's nominator. */
  account: string;
  /** What it bonds for a new account, whose rewards are then restaked. */
  bonds: bigint | null;
  targets: string[];
}

type Nomination = Extract<Change, { kind: 'nominate' }>;

/** `nodeUrl` is for the link, on a chain whose public nodes are not known. */
export function callsFor(
  { changes }: Scenario,
  snapshot: Snapshot,
  nodeUrl?: string,
): { calls: UnsignedCall[]; warnings: Notice[] } {
  const { chain, callIndices } = snapshot;
  const nominations = changes.filter((change) => change.kind === 'nominate');
  if (!chain || nominations.length === 0) return { calls: [], warnings: [] };
  if (!callIndices) return without("This snapshot does not record the runtime's calls. Take a new one");

  const rpc = networkWithGenesis(chain.genesisHash)?.urls[0] ?? nodeUrl;
  const page = `https://polkadot.js.org/apps/${rpc ? `?rpc=${encodeURIComponent(rpc)}` : ''}#/extrinsics/decode/`;
  const calls: UnsignedCall[] = [];
  for (const nomination of nominations) {
    const id = accountOf(nomination.id) ?? nomination.id;
    const targets = nomination.targets?.map((target) => accountOf(target) ?? target) ?? [];
    if (!targets.every(isAccount)) return without('A target has no address yet');
    const planned = plannedCalls(snapshot, id, nomination, targets);
    if (planned?.length === 0) continue;
    const hex = planned && callDataOf(planned, callIndices);
    const signer = signerFor(snapshot, id);
    if (!hex) return without('This runtime has no call for the plan in a form that is known here');
    if (!signer) return without('The pool has no nominator and no root, so nobody can sign for it');
    calls.push({
      signer: spellerFor(snapshot)(signer),
      hex,
      link: page + hex,
      account: nomination.id,
      bonds: planned[0].name === 'bond' ? planned[0].value : null,
      targets: nomination.targets ?? [],
    });
  }
  return { calls, warnings: [] };
}

/** Half a plan could do harm, so one call that cannot be made leaves out all. */
const without = (why: string): { calls: []; warnings: Notice[] } => ({
  calls: [],
  warnings: [{ code: 'no-call-data', message: `There is no call data. ${why}.` }],
});

function plannedCalls(
  snapshot: Snapshot,
  id: AccountId,
  { stake }: Nomination,
  targets: AccountId[],
): PlannedCall[] | null {
  const bonded = stakerToday(snapshot, id)?.stake;
  const more = stake === undefined ? 0n : stake - (bonded ?? 0n);
  const pool = poolAccountOf(snapshot, id)?.pool;
  // A pool's stake is its members' to change.
  if (pool !== undefined) return more === 0n ? [{ name: 'poolNominate', pool, targets }] : null;
  // A stash adds to its own bond, but its controller nominates.
  if (more > 0n && signerFor(snapshot, id) !== id) return null;
  const name = bonded === undefined ? 'bond' : more > 0n ? 'bondExtra' : 'unbond';
  return [
    ...(more === 0n ? [] : [{ name, value: more > 0n ? more : -more } as const]),
    ...(targets.length === 0 ? [] : [{ name: 'nominate', targets } as const]),
  ];
}

function signerFor(snapshot: Snapshot, id: AccountId): AccountId | undefined {
  const { pools, staking } = snapshot;
  const isPool = poolAccountOf(snapshot, id) !== null;
  const signer = (isPool ? pools?.signers : staking?.controllers)?.find((each) => each.id === id)?.signer;
  return isPool ? signer : (signer ?? id);
}
