// What each call that is modelled asks for. One whose arguments have another shape counts as not modelled.
import { z } from 'zod';
import { accountOf } from '../../model/accounts.js';
import { ROOT, type Action, type Call, type MultisigAction, type StakingConfigs } from '../../model/call.js';
import type { AccountId } from '../../model/snapshot.js';
import type { DecodedCall } from './decode.js';
import { derivativeOf, multisigOf } from './derived-accounts.js';

const number = z.number();
const amount = z.union([number, z.string().regex(/^\d+$/)]).transform(BigInt);
const bare = z.string().transform(accountOf).pipe(z.string());
const account = z.union([bare, z.object({ id: bare }).transform(({ id }) => id)]);
const accounts = z.array(account);
const variant = z.record(z.string(), z.unknown()).transform((value) => Object.entries(value)[0]);
const payee = z.union([
  z.object({ account }).transform((to) => to.account),
  variant.transform(([name]) => name),
]);
const origin = z.union([
  z.object({ signed: account }).transform(({ signed }) => signed),
  z.object({ root: z.null() }).transform(() => ROOT),
]);

/** `as` is whom the calls inside it run as, where that changes. */
type Meaning = Action & { as?: AccountId };
type Reader = (call: DecodedCall, origin: AccountId) => Meaning | null;

function reading<Shape extends z.ZodRawShape>(
  shape: Shape,
  meaningOf: (args: z.output<z.ZodObject<Shape>>, origin: AccountId, call: DecodedCall) => Meaning,
): Reader {
  const schema = z.strictObject(shape);
  return (call, origin) => {
    const parsed = schema.safeParse(call.args);
    return parsed.success ? meaningOf(parsed.data, origin, call) : null;
  };
}

const PROXY = { real: account, forceProxyType: z.string().nullable() };
const MULTISIG = {
  threshold: number,
  otherSignatories: accounts,
  maybeTimepoint: z.object({ height: number, index: number }).nullable(),
  maxWeight: z.object({ refTime: amount }),
};

function multisig(
  args: z.output<z.ZodObject<typeof MULTISIG>>,
  signer: AccountId,
  callHash: string,
): MultisigAction & Meaning {
  const { threshold, otherSignatories: others, maybeTimepoint: timepoint, maxWeight } = args;
  // Root has no account, and the call fails before one is needed.
  const account = signer === ROOT ? ROOT : multisigOf([signer, ...others], threshold);
  const allowsWeight = maxWeight.refTime > 0n;
  return { kind: 'multisig', account, threshold, others, timepoint, callHash, allowsWeight, as: account };
}

const dispatchAs = (isFallible: boolean): Reader =>
  reading({ asOrigin: z.object({ system: origin }) }, ({ asOrigin }) => ({
    kind: 'dispatch-as',
    isFallible,
    as: asOrigin.system,
  }));

const CONFIGS: Partial<Record<string, [keyof StakingConfigs, z.ZodType<bigint | number>]>> = {
  minNominatorBond: ['minNominatorBond', amount],
  minValidatorBond: ['minValidatorBond', amount],
  maxNominatorCount: ['maxNominators', number],
  maxValidatorCount: ['maxValidators', number],
  chillThreshold: ['chillThreshold', number],
  minCommission: ['minCommission', number],
};

/** Each runtime has added an argument or so, and these go by name. */
const configure: Reader = ({ args }) => {
  const configs: Record<string, unknown> = {};
  const others: string[] = [];
  for (const [name, given] of Object.entries(args)) {
    const [op, value] = variant.safeParse(given).data ?? [];
    const [setting, schema] = CONFIGS[name] ?? [];
    if (op === 'noop') continue;
    if (op !== 'remove' && (op !== 'set' || schema?.safeParse(value).success === false)) return null;
    if (setting) configs[setting] = op === 'set' ? schema?.parse(value) : null;
    else others.push(`${name} to ${op === 'set' ? JSON.stringify(value) : 'none'}`);
  }
  return { kind: 'configure', configs, others };
};

const READERS: Partial<Record<string, Reader>> = {
  'staking.bond': reading({ value: amount, payee }, ({ value, payee }) => ({
    kind: 'bond',
    amount: value,
    payee,
  })),
  'staking.bondExtra': reading({ maxAdditional: amount }, (args) => ({
    kind: 'bond-extra',
    amount: args.maxAdditional,
  })),
  'staking.unbond': reading({ value: amount }, ({ value }) => ({ kind: 'unbond', amount: value })),
  'staking.rebond': reading({ value: amount }, ({ value }) => ({ kind: 'rebond', amount: value })),
  'staking.validate': reading(
    { prefs: z.object({ commission: number, blocked: z.boolean() }) },
    ({ prefs }) => ({ kind: 'validate', ...prefs }),
  ),
  'staking.nominate': reading({ targets: accounts }, ({ targets }) => ({ kind: 'nominate', targets })),
  'staking.chill': reading({}, () => ({ kind: 'chill' })),
  'staking.kick': reading({ who: accounts }, ({ who }) => ({ kind: 'kick', nominators: who })),
  'staking.chillOther': reading({ stash: account }, ({ stash }) => ({ kind: 'chill-other', stash })),
  'staking.setValidatorCount': reading({ new: number }, (args) => ({ kind: 'set-seats', number: args.new })),
  'staking.increaseValidatorCount': reading({ additional: number }, (args) => ({
    kind: 'add-seats',
    number: args.additional,
  })),
  'staking.scaleValidatorCount': reading({ factor: number }, (args) => ({
    kind: 'scale-seats',
    number: args.factor,
  })),
  'staking.forceUnstake': reading({ stash: account, numSlashingSpans: number }, ({ stash }) => ({
    kind: 'force-unstake',
    stash,
  })),
  'staking.setStakingConfigs': configure,

  'nominationPools.join': reading({ amount, poolId: number }, ({ amount, poolId }) => ({
    kind: 'pool-join',
    pool: poolId,
    amount,
  })),
  'nominationPools.bondExtra': reading(
    { extra: z.union([z.object({ freeBalance: amount }), z.object({ rewards: z.null() })]) },
    ({ extra }) => ({
      kind: 'pool-bond-extra',
      amount: 'freeBalance' in extra ? extra.freeBalance : 'rewards',
    }),
  ),
  'nominationPools.nominate': reading({ poolId: number, validators: accounts }, ({ poolId, validators }) => ({
    kind: 'pool-nominate',
    pool: poolId,
    targets: validators,
  })),
  'nominationPools.chill': reading({ poolId: number }, ({ poolId }) => ({
    kind: 'pool-chill',
    pool: poolId,
  })),

  'voterList.rebag': reading({ dislocated: account }, (args) => ({ kind: 'rebag', voter: args.dislocated })),
  'voterList.putInFrontOf': reading({ lighter: account }, ({ lighter }, heavier) => ({
    kind: 'put-in-front',
    heavier,
    lighter,
  })),
  'voterList.putInFrontOfOther': reading({ heavier: account, lighter: account }, (args) => ({
    kind: 'put-in-front',
    ...args,
  })),

  'utility.batch': () => ({ kind: 'batch' }),
  'utility.batchAll': () => ({ kind: 'batch-all' }),
  'utility.forceBatch': () => ({ kind: 'force-batch' }),
  'utility.ifElse': () => ({ kind: 'if-else' }),
  'utility.withWeight': () => ({ kind: 'with-weight' }),
  'utility.asDerivative': reading({ index: number }, ({ index }, signer) => ({
    kind: 'derivative',
    index,
    as: signer === ROOT ? ROOT : derivativeOf(signer, index),
  })),
  'utility.dispatchAs': dispatchAs(false),
  'utility.dispatchAsFallible': dispatchAs(true),

  'proxy.proxy': reading(PROXY, ({ real, forceProxyType: type }, delegate) => ({
    kind: 'proxy',
    real,
    delegate,
    type,
    isAnnounced: false,
    as: real,
  })),
  'proxy.proxyAnnounced': reading(
    { ...PROXY, delegate: account },
    ({ real, forceProxyType: type, delegate }) => ({
      kind: 'proxy',
      real,
      delegate,
      type,
      isAnnounced: true,
      as: real,
    }),
  ),

  'multisig.asMulti': reading(MULTISIG, (args, signer, { inner }) => multisig(args, signer, inner[0].hash)),
  'multisig.approveAsMulti': reading({ ...MULTISIG, callHash: z.string() }, (args, signer) =>
    multisig(args, signer, args.callHash),
  ),
  'multisig.asMultiThreshold1': reading({ otherSignatories: accounts }, (args, signer, { inner }) => ({
    ...multisig(
      { ...args, threshold: 1, maybeTimepoint: null, maxWeight: { refTime: 1n } },
      signer,
      inner[0].hash,
    ),
    kind: 'multisig-of-one',
  })),
};

const namesIn = ({ inner }: DecodedCall): string[] => inner.flatMap((call) => [call.name, ...namesIn(call)]);

export function callOf(decoded: DecodedCall, origin: AccountId): Call {
  const { name, hex, hash } = decoded;
  const meaning = READERS[name]?.(decoded, origin);
  if (!meaning)
    return {
      name,
      hex,
      hash,
      origin,
      action: { kind: 'not-modelled', holds: [...new Set(namesIn(decoded))] },
      inner: [],
    };
  const { as = origin, ...action } = meaning;
  return { name, hex, hash, origin, action, inner: decoded.inner.map((call) => callOf(call, as)) };
}
