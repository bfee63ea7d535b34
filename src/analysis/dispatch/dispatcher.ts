// Runs a call as the chain would: who may make it, and what each wrapper does when a call inside it fails.
import type { Notice } from '../../messages/notice.js';
import {
  flattened,
  ROOT,
  type Action,
  type Call,
  type MultisigAction,
  type ProxyAction,
} from '../../model/call.js';
import type { Refusal } from '../scenario/calls.js';
import { fails, type Transaction } from './chain-model.js';
import { approvalsWith, approve } from './multisigs.js';
import { poolCall } from './pools.js';
import { filterOf, grantFor, isKnownProxyType, useProxy, type Filter } from './proxies.js';
import { rootCall } from './root.js';
import { stakingCall } from './staking.js';
import { listCall } from './voter-list.js';

/** `undone`: it ran, but a call around it failed. `waiting`: it runs once its multisig has the approvals. */
export type CallOutcome = 'done' | 'failed' | 'undone' | 'not-run' | 'waiting' | 'not-modelled';

export interface Fate {
  outcome: CallOutcome;
  /** Where the fault is this call's own, and not that of one inside it. */
  refusal?: Refusal;
}

const FOR_ROOT = new Set<Action['kind']>([
  'set-seats',
  'add-seats',
  'scale-seats',
  'force-unstake',
  'configure',
  'dispatch-as',
  'with-weight',
]);
const FOR_EITHER = new Set<Action['kind']>(['batch', 'batch-all', 'force-batch', 'if-else', 'not-modelled']);

const noBatchAll: Filter = ({ action }) =>
  action.kind === 'batch-all' ? 'Only Root may put one batchAll inside another.' : null;

export class Dispatcher {
  /** A call that was never reached has none. */
  readonly fates = new Map<Call, Fate>();
  /** The errors that the chain would report, in its order. */
  readonly refused: Refusal[] = [];
  readonly caveats: Notice[] = [];

  constructor(private readonly transaction: Transaction) {}

  /** For a transaction, or a call whose wrapper reports its failure and goes on. Says whether it succeeded. */
  send(call: Call, filters: readonly Filter[] = []): boolean {
    const refusal = this.dispatch(call, filters);
    if (refusal) this.refused.push(refusal);
    return !refusal;
  }

  /** A call that fails leaves nothing behind, not even the errors of those inside it. */
  private dispatch(call: Call, filters: readonly Filter[]): Refusal | null {
    const { transaction, fates, refused } = this;
    const [savepoint, reported] = [transaction.savepoint, refused.length];
    const fault = this.barrierTo(call, filters) ?? this.perform(call, filters);
    if (!fault) {
      fates.set(call, { outcome: call.action.kind === 'not-modelled' ? 'not-modelled' : 'done' });
      return null;
    }
    transaction.rollBackTo(savepoint);
    refused.length = reported;
    const inside = flattened(call.inner).flatMap((each) => fates.get(each) ?? []);
    for (const fate of inside) if (fate.outcome !== 'failed') fate.outcome = 'undone';
    const isOwn = !inside.some(({ refusal }) => refusal === fault);
    const refusal = isOwn
      ? { ...fault, message: `${call.name} fails with ${fault.error ?? 'an error'}: ${fault.message}` }
      : fault;
    fates.set(call, { outcome: 'failed', ...(isOwn && { refusal }) });
    return refusal;
  }

  private barrierTo(call: Call, filters: readonly Filter[]): Refusal | null {
    const { origin, action } = call;
    const barred = origin === ROOT ? undefined : filters.map((filter) => filter(call)).find(Boolean);
    if (barred) return fails('CallFiltered', barred);
    if (FOR_EITHER.has(action.kind) || FOR_ROOT.has(action.kind) === (origin === ROOT)) return null;
    return fails(
      'BadOrigin',
      origin === ROOT ? 'It needs an account to sign it, and Root is none.' : 'Only Root may make this call.',
    );
  }

  private perform(call: Call, filters: readonly Filter[]): Refusal | null {
    const { action, origin, inner } = call;
    const { transaction } = this;
    switch (action.kind) {
      case 'batch':
        for (const each of inner) if (!this.send(each, filters)) break;
        return null;
      case 'force-batch':
        for (const each of inner) this.send(each, filters);
        return null;
      case 'batch-all':
        return inner.reduce<Refusal | null>(
          (refusal, each) => refusal ?? this.dispatch(each, [...filters, noBatchAll]),
          null,
        );
      case 'if-else':
        return this.send(inner[0], filters) ? null : this.dispatch(inner[1], filters);
      case 'derivative':
      case 'with-weight':
        return this.dispatch(inner[0], filters);
      case 'dispatch-as':
        if (action.isFallible) return this.dispatch(inner[0], []);
        this.send(inner[0]);
        return null;
      case 'proxy':
        return this.proxy(action, inner[0]);
      case 'multisig':
      case 'multisig-of-one':
        return this.multisig(call, action);
      case 'not-modelled':
        return null;
      case 'set-seats':
      case 'add-seats':
      case 'scale-seats':
      case 'force-unstake':
      case 'configure':
        return transaction.attempt((chain) => rootCall(chain, action));
      case 'pool-join':
      case 'pool-bond-extra':
      case 'pool-nominate':
      case 'pool-chill':
        return transaction.attempt((chain) => poolCall(chain, origin, action));
      case 'rebag':
      case 'put-in-front':
        return transaction.attempt((chain) => listCall(chain, action));
      default:
        return transaction.attempt((chain) => stakingCall(chain, origin, action));
    }
  }

  /** The call inside gets a new origin, which no outer filter binds. So it is with a multisig. */
  private proxy(action: ProxyAction, call: Call): Refusal | null {
    const grant = grantFor(this.transaction.chain, action);
    const refusal = this.transaction.attempt((chain) => useProxy(chain, action, call.hash));
    if (refusal || !grant) return refusal;
    if (!isKnownProxyType(grant.type))
      this.caveats.push({
        code: 'proxy-type-unknown',
        message: `What a proxy of type ${grant.type} may do is not known here. It was taken to allow nothing that touches staking.`,
      });
    this.send(call, [filterOf(grant.type)]);
    return null;
  }

  private multisig({ origin, inner }: Call, action: MultisigAction): Refusal | null {
    const { transaction } = this;
    const approvals = approvalsWith(transaction.chain, origin, action);
    const runs = inner.length > 0 && approvals >= action.threshold;
    const refusal = transaction.attempt((chain) => approve(chain, origin, action, runs));
    if (refusal) return refusal;
    if (action.kind === 'multisig-of-one') return this.dispatch(inner[0], []);
    if (runs) this.send(inner[0]);
    else for (const each of flattened(inner)) this.fates.set(each, { outcome: 'waiting' });
    if (!runs) {
      const why = inner.length > 0 ? '' : ', and it gives only the hash of the call';
      this.caveats.push({
        code: 'multisig-waiting',
        message: `This is approval ${approvals} of ${action.threshold}${why}, so it does not run the multisig's call.`,
      });
    }
    return null;
  }
}
