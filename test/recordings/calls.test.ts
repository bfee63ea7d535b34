// Each call of the recording must do what the real runtime made of it: from its bytes, and as a scenario where one can express it.
import { getDynamicBuilder, getLookupFn } from '@polkadot-api/metadata-builders';
import { decAnyMetadata, unifyMetadata } from '@polkadot-api/substrate-bindings';
import { encodeAddress } from '@polkadot/util-crypto';
import { expect, test } from 'vitest';
import { applyCalls } from '../../src/analysis/dispatch/apply-calls.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { openSource } from '../../src/host/source.js';
import { accountOf, parseAccount } from '../../src/model/accounts.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { readChain } from '../support/snapshots.js';

const recording = sharedRecording('calls');
const metadata = unifyMetadata(decAnyMetadata(recording.metadata[15]));
const builder = getDynamicBuilder(getLookupFn(metadata));
const callCodec = builder.buildDefinition(metadata.outerEnums.call);

/** These turn on a balance, a proxy or an origin, of which a scenario knows nothing. */
const NOT_OF_STAKING = ['CallFiltered', 'NotProxy', 'BadOrigin', 'NotNominator', 'NotController'];
const CUT_TO_THE_BALANCE = ['bond more than the balance', 'mixed 16', 'mixed 20'];

/** A change, or a batch of such steps; `null` for a call that no change stands for. */
function stepOf({ type: pallet, value: { type: name, value: args } }, id) {
  switch (`${pallet}.${name}`) {
    case 'Staking.bond':
      return { kind: 'bond', id, amount: BigInt(args.value) };
    case 'Staking.bond_extra':
      return { kind: 'bond', id, amount: BigInt(args.max_additional) };
    case 'Staking.unbond':
      return { kind: 'unbond', id, amount: BigInt(args.value) };
    case 'Staking.nominate':
      return { kind: 'nominate', id, targets: args.targets.map(({ value }) => accountOf(value)) };
    case 'Staking.validate':
      return { kind: 'validate', id };
    case 'Staking.chill':
      return { kind: 'chill', id };
    case 'Staking.set_validator_count':
      return { kind: 'seats', seats: args.new };
    case 'NominationPools.nominate':
      return { kind: 'nominate', id: `pool:${args.pool_id}`, targets: args.validators.map(accountOf) };
    case 'Proxy.proxy':
      return stepOf(args.call, accountOf(args.real.value));
    case 'Utility.batch':
    case 'Utility.batch_all':
    case 'Utility.force_batch': {
      const steps = args.calls.map((call) => stepOf(call, id));
      return steps.includes(null) ? null : { batch: name, steps };
    }
    default:
      return null;
  }
}

function dryRun(snapshot, step) {
  if (!step.batch) {
    const change = step.id ? { ...step, id: parseAccount(step.id, snapshot) } : step;
    const applied = applyChanges(snapshot, [change]);
    const errors = applied.refused.map(({ error }) => error);
    return { after: applied.snapshot, errors, hasFailed: errors.length > 0 };
  }
  let after = snapshot;
  const errors = [];
  for (const inner of step.steps) {
    const result = dryRun(after, inner);
    after = result.after;
    errors.push(...result.errors);
    if (result.hasFailed && step.batch === 'batch_all') return { after: snapshot, errors, hasFailed: true };
    if (result.hasFailed && step.batch === 'batch') break;
  }
  return { after, errors, hasFailed: false };
}

const cases = sharedAnswers('calls')
  .cases.map((it) => ({
    ...it,
    step: stepOf(callCodec.dec(it.call), accountOf(it.signer)),
    errors: [...(it.innerErrors ?? []), ...(it.error ? [it.error] : [])],
  }))
  .filter(
    ({ name, step, errors }) =>
      step && !CUT_TO_THE_BALANCE.includes(name) && !errors.some((error) => NOT_OF_STAKING.includes(error)),
  );

test('most of the calls can be written as changes', () => {
  expect(cases.length).toBeGreaterThanOrEqual(46);
});

const snapshots = new Map();

async function snapshotAt(at) {
  if (!snapshots.has(at)) snapshots.set(at, await readChain(recording, { at }));
  return snapshots.get(at);
}

/** What a block took from an account's free and reserved balance together. */
function feeOf(signer, block) {
  const { keys, value } = builder.buildStorage('System', 'Account');
  const key = keys.enc(encodeAddress(signer));
  const totalAt = (at) => {
    const [, changes] = recording.blocks.findLast(([number, changes]) => number <= at && changes[key]);
    const { free, reserved } = value.dec(changes[key]).data;
    return free + reserved;
  };
  return totalAt(block - 1) - totalAt(block);
}

test('each of the 75 calls, from its bytes', async () => {
  const all = sharedAnswers('calls').cases;
  expect(all).toHaveLength(75);
  await openSource((await startNode(recording)).url)({}, async (open) => {
    for (const { name, signer, call, before, after, error, innerErrors } of all) {
      const [start, end] = [await snapshotAt(before), await snapshotAt(after)];
      const read = await open.readCalls([{ hex: call, signer }], start.block);
      if (name === 'bond more than the balance') {
        // A dry run knows no fee, and says so where that matters.
        expect(applyCalls(start, read).warnings).toMatchObject([{ code: 'cut-to-balance' }]);
        read.state.spare.set(signer, read.state.spare.get(signer) - feeOf(signer, after));
      }
      const { snapshot, refused, steps } = applyCalls(start, read);
      expect(
        refused.map(({ error }) => error),
        name,
      ).toEqual([...innerErrors, ...(error ? [error] : [])]);
      expect(steps[0].outcome === 'failed', name).toBe(error !== null);
      expect(snapshot.input, name).toEqual(end.input);
      expect(snapshot.staking.queue, name).toEqual(end.staking.queue);
      expect(snapshot.rules, name).toEqual(end.rules);
      expect(snapshot.validators, name).toEqual(end.validators);
    }
  });
});

test.for(cases)('as a scenario: $name', async ({ before, after, step, errors }) => {
  const [start, end] = await Promise.all([before, after].map(snapshotAt));
  const result = dryRun(start, step);
  expect(result.errors).toEqual(errors);
  expect(result.after.input).toEqual(end.input);
  expect(result.after.staking.queue).toEqual(end.staking.queue);
  expect(result.after.rules).toEqual(end.rules);
  expect(result.after.validators.map(({ id }) => id)).toEqual(end.validators.map(({ id }) => id));
});
