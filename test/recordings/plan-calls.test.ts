// A plan's calls, dry-run from their bytes against a node, give the plan's result.
import { getDynamicBuilder, getLookupFn } from '@polkadot-api/metadata-builders';
import { decAnyMetadata, unifyMetadata } from '@polkadot-api/substrate-bindings';
import { expect, test } from 'vitest';
import { plan, predict, simulate } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { holding } from '../support/calls.js';
import { idsOf } from '../support/elections.js';
import { address } from '../support/mock-chain.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { readChain } from '../support/snapshots.js';

const recording = sharedRecording('calls');

// The accounts that a plan opens need funds.
const balances = getDynamicBuilder(
  getLookupFn(unifyMetadata(decAnyMetadata(recording.metadata[15]))),
).buildStorage('System', 'Account');
const addressOf = (signer) => (accountOf(signer) ? signer : address(signer, 2));
const rich = `0x${Buffer.from(balances.value.enc(holding(10n ** 20n))).toString('hex')}`;

function withFundsFor(names) {
  const [[first, storage], ...later] = recording.blocks;
  const funds = Object.fromEntries(names.map((name) => [balances.keys.enc(addressOf(name)), rich]));
  return { ...recording, blocks: [[first, { ...storage, ...funds }], ...later] };
}

async function expectCallsToGiveResult(kind, optionsOf) {
  const snapshot = await readChain(recording);
  const result = await plan(kind, snapshot, optionsOf(await predict(snapshot, { nominators: true })));
  const { calls, scenario } = result;
  expect(calls.length).toBeGreaterThan(0);
  const opened = calls.map(({ signer }) => signer).filter((signer) => !accountOf(signer));

  const { url } = await startNode(withFundsFor(opened));
  const sent = await simulate(url, {
    call: calls.map(({ hex }) => hex),
    signer: calls.map(({ signer }) => addressOf(signer)),
  });
  const changes = scenario.changes.map((change) =>
    change.id.startsWith('pool:') ? change : { ...change, id: addressOf(change.id) },
  );
  const planned = await simulate(snapshot, { changes });
  expect([sent.refused, sent.left]).toEqual([[], result.displaces]);
  expect(sent.winners).toEqual(planned.winners);
  return { result, sent, winners: idsOf(sent.winners) };
}

const largest = (nominators, count) =>
  idsOf(
    nominators
      .filter(({ id }) => !accountOf(id).startsWith('0x6d6f646c'))
      .toSorted((a, b) => Number(b.stake - a.stake)),
  ).slice(0, count);

test('plan stake', async () => {
  const { result, winners } = await expectCallsToGiveResult('stake', ({ waiting }) => ({
    validator: waiting[0].id,
  }));
  expect(winners).toContain(result.validator);
});

test.for([
  ['--budget', ({ winners }) => ({ budget: 3n * winners[0].total })],
  ['--using', ({ nominators }) => ({ using: largest(nominators, 4) })],
])('plan spread %s', async ([, optionsOf]) => {
  let validators;
  const { result, winners } = await expectCallsToGiveResult('spread', (prediction) => {
    validators = idsOf(prediction.waiting).slice(0, 6);
    return { ...optionsOf(prediction), validators };
  });
  expect(result.elected.length).toBeGreaterThan(0);
  expect(validators.filter((id) => winners.includes(id))).toEqual(result.elected);
});

test('plan nominate', async () => {
  const { result, sent } = await expectCallsToGiveResult('nominate', ({ winners }) => ({
    stake: winners[0].total / 10n,
  }));
  expect(result.isActive).toBe(true);
  expect(sent.placements).toMatchObject([{ stake: result.stake, leftOut: null }]);
  expect(result.targets).toEqual(expect.arrayContaining([sent.placements[0].backs[0].id]));
});

test.for([
  ['a nominator', ({ nominators }) => largest(nominators, 1)[0]],
  ['a pool', () => 'pool:1'],
])('plan nominate --account, for %s', async ([, accountIn]) => {
  const { result, sent } = await expectCallsToGiveResult('nominate', (prediction) => ({
    account: accountIn(prediction),
    validators: idsOf(prediction.winners).slice(0, 5),
  }));
  expect(sent.steps[0].accounts.toSorted()).toEqual(result.targets.toSorted());
  expect(sent.placements).toMatchObject([{ stake: result.stake }]);
  expect(sent.placements[0].backs.length > 0).toBe(result.isActive);
});
