// What the `calls` recording lacks, on a mock of Polkadot's hub.
import { blake2AsHex, encodeAddress, encodeDerivedAddress, encodeMultiAddress } from '@polkadot/util-crypto';
import { expect, onTestFinished, test } from 'vitest';
import { simulateCalls } from '../../src/analysis/simulate/calls.js';
import { connect } from '../../src/host/source.js';
import { simulate } from '../../src/index.js';
import { callRequestsOf } from '../../src/questions/options/calls.js';
import { call, hexOf, holding } from '../support/calls.js';
import { expectFailure, phragmen } from '../support/cli.js';
import { idsOf } from '../support/elections.js';
import { address, mockHub, mockRelay, variant } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const id = (name) => variant('Id', address(name));
const poolAccount = (kind) =>
  encodeAddress(`0x${Buffer.from('modlpy/nopls').toString('hex')}0${kind}01`.padEnd(66, '0'), 0);
const [POOL, POT] = [0, 1].map(poolAccount);
const MULTISIG = encodeMultiAddress([address('x'), address('y')], 2, 0);

const chill = call('Staking.chill');
const nominate = (...names) => call('Staking.nominate', { targets: names.map(id) });
const bond = (value) => call('Staking.bond', { value, payee: variant('Staked') });
const batch = (name, ...calls) => call(`Utility.${name}`, { calls });
const proxy = (inner, type) =>
  call('Proxy.proxy', { real: id('n'), force_proxy_type: type && variant(type), call: inner });
const grant = (name, type, delay = 0) => ({ delegate: address(name), proxy_type: variant(type), delay });
const asMulti = (other, inner, maybe_timepoint, threshold = 2) =>
  call('Multisig.as_multi', {
    threshold,
    other_signatories: [address(other)],
    maybe_timepoint,
    call: inner,
    max_weight: { ref_time: 9n, proof_size: 9n },
  });

const stakers = (mock) =>
  mock
    .validator('A', 10)
    .validator('B', 12)
    .nominator('n', 40, 'A')
    .bond('old', 30, 'keeper')
    .list([20n, 'A', 'B'], [50n, 'n']);

const chain = stakers(mockHub({ pageSize: 8 })).at(100);
const announced = (inner, height) => ({
  real: address('n'),
  call_hash: blake2AsHex(hexOf(chain, inner)),
  height,
});
chain
  .set('System.Account', address('new'), holding(101))
  .set('System.Account', MULTISIG, holding(101))
  .set('System.Account', encodeDerivedAddress(address('x'), 7), holding(101))
  .set('Proxy.Proxies', address('n'), [
    [
      grant('staker', 'Staking'),
      grant('staker', 'Any'),
      grant('pooler', 'NominationPools'),
      grant('slow', 'Staking', 50),
    ],
    0n,
  ])
  .set('ParachainSystem.LastRelayChainBlockNumber', 9_000)
  .set('Proxy.Announcements', address('slow'), [
    [announced(nominate('B'), 8_900), announced(chill, 8_990)],
    0n,
  ])
  .set('Staking.Bonded', POOL, POOL)
  .set('Staking.Ledger', POOL, { stash: POOL, total: 100n, active: 100n, unlocking: [] })
  .set('NominationPools.ReversePoolIdLookup', POOL, 1)
  .set('NominationPools.BondedPools', 1, {
    commission: { current: [100_000_000, address('x')] },
    member_counter: 2,
    points: 100n,
    roles: { depositor: address('member'), nominator: address('picker') },
    state: variant('Open'),
  })
  .set('NominationPools.PoolMembers', address('member'), {
    pool_id: 1,
    points: 50n,
    last_recorded_reward_counter: 0n,
    unbonding_eras: [],
  })
  .set('NominationPools.RewardPools', 1, {
    last_recorded_reward_counter: 0n,
    last_recorded_total_payouts: 0n,
    total_rewards_claimed: 0n,
    total_commission_pending: 0n,
    total_commission_claimed: 0n,
  })
  .set('System.Account', POT, holding(201));

/** Reads the chain once. Each sending starts from it afresh. */
async function senderOn(mock) {
  const reader = await connect((await startNode(mock)).url, {});
  onTestFinished(() => reader.close());
  const snapshot = await reader.read();
  return (signer, calls) => send(signer, calls, { mock, reader, snapshot });
}

async function send(signer, calls, { mock, reader, snapshot }) {
  const signers = [signer].flat().map((name) => (name === 'root' ? name : address(name)));
  const requests = callRequestsOf({ signer: signers, call: [calls].flat().map((each) => hexOf(mock, each)) });
  const result = simulateCalls(snapshot, await reader.readCalls(requests), {});
  return {
    ...result,
    errors: result.refused.map(({ error }) => error),
    outcomes: result.steps.map(({ outcome }) => outcome),
    stakes: Object.fromEntries(result.placements.map(({ id, stake }) => [id, stake])),
    winner: idsOf(result.winners)[0],
  };
}

const announcedBySlow = (inner) =>
  call('Proxy.proxy_announced', { delegate: id('slow'), real: id('n'), call: inner });
const asN = variant('system', variant('Signed', address('n')));
const transfer = call('Balances.transfer_keep_alive', { dest: id('x'), value: 1n });
const join = (amount, pool_id = 1) => call('NominationPools.join', { amount, pool_id });

const RULES = [
  [
    'a batch keeps what came before a failure',
    'n',
    batch('batch', nominate('B'), nominate('x'), chill),
    ['BadTarget'],
    'B',
  ],
  ['batch_all undoes it', 'n', batch('batch_all', nominate('B'), nominate('x')), ['BadTarget'], 'A'],
  [
    'batch_all bars another, even through a batch',
    'n',
    batch('batch_all', batch('batch', batch('batch_all', chill))),
    ['CallFiltered'],
    'A',
  ],
  [
    'but not for Root',
    'root',
    batch(
      'batch_all',
      batch('batch_all', call('Staking.force_unstake', { stash: address('n'), num_slashing_spans: 0 })),
    ),
    [],
    'B',
  ],
  [
    'if_else falls back',
    'n',
    call('Utility.if_else', { main: nominate('x'), fallback: chill }),
    ['BadTarget'],
    'B',
  ],
  ['if_else need not', 'n', call('Utility.if_else', { main: nominate('A'), fallback: chill }), [], 'A'],
  ['Root acts as an account', 'root', call('Utility.dispatch_as', { as_origin: asN, call: chill }), [], 'B'],
  ['nobody else does', 'x', call('Utility.dispatch_as', { as_origin: asN, call: chill }), ['BadOrigin'], 'A'],
  ['Root has no bond', 'root', chill, ['BadOrigin'], 'A'],
  [
    "a proxy's filter binds inside a batch",
    'pooler',
    proxy(batch('force_batch', chill)),
    ['CallFiltered'],
    'A',
  ],
  ['the first grant is taken', 'staker', proxy(transfer), ['CallFiltered'], 'A'],
  ['unless another is named', 'staker', proxy(transfer, 'Any'), [], 'A'],
  ['a delayed proxy must announce', 'slow', proxy(chill), ['Unannounced'], 'A'],
  ['and wait', 'x', announcedBySlow(chill), ['Unannounced'], 'A'],
  [
    'and then anyone may send it, once',
    'x',
    [announcedBySlow(nominate('B')), announcedBySlow(nominate('B'))],
    ['Unannounced'],
    'B',
  ],
  [
    'a derivative has its own funds',
    'x',
    call('Utility.as_derivative', { index: 7, call: batch('batch_all', bond(90n), nominate('B')) }),
    [],
    'B',
  ],
  ['a stash with a controller cannot nominate', 'old', nominate('B'), ['NotController'], 'A'],
  ['its controller can', ['keeper', 'n'], [nominate('B'), call('Staking.unbond', { value: 9n })], [], 'B'],
  ['a controller cannot bond', 'keeper', bond(5n), ['AlreadyPaired'], 'A'],
  ['a kick can empty a list', 'A', call('Staking.kick', { who: [id('n')] }), [], 'B'],
  ['a multisig needs two', 'x', asMulti('y', chill, undefined, 1), ['MinimumThreshold'], 'A'],
  ['and not its sender among the others', 'x', asMulti('x', chill), ['SenderInSignatories'], 'A'],
  [
    'a first approval has no timepoint',
    'x',
    asMulti('y', chill, { height: 1, index: 1 }),
    ['UnexpectedTimepoint'],
    'A',
  ],
  ['a second has one', ['x', 'y'], [asMulti('y', chill), asMulti('x', chill)], ['NoTimepoint'], 'A'],
  [
    'a pool nominates',
    'picker',
    call('NominationPools.nominate', { pool_id: 1, validators: [address('B')] }),
    [],
    'B',
  ],
  ['a stranger cannot chill it', 'x', call('NominationPools.chill', { pool_id: 1 }), ['NotNominator'], 'A'],
  ['joining is not cut to the balance', 'new', join(101n), ['FundsUnavailable'], 'A'],
  [
    'one pool each',
    'new',
    [join(5n, 2), join(5n), join(5n)],
    ['PoolNotFound', 'AccountBelongsToOtherPool'],
    'A',
  ],
  ['only a listed voter is rebagged', 'x', call('VoterList.rebag', { dislocated: id('old') }), ['List'], 'A'],
  [
    'seats have a limit',
    'root',
    call('Staking.increase_validator_count', { additional: 1_000 }),
    ['TooManyValidators'],
    'A',
  ],
];

test("each of the chain's rules gives its errors and its winner", async () => {
  const sending = await senderOn(chain);
  for (const [rule, signer, calls, errors, winner] of RULES) {
    const result = await sending(signer, calls);
    expect.soft([result.errors, result.winner], rule).toEqual([errors, address(winner)]);
  }
});

test('a rebag lets a voter in from a bag that is too low, unless the list is locked', async () => {
  const misplaced = () =>
    mockHub({ pageSize: 2 })
      .validator('A', 10)
      .validator('B', 12)
      .nominator('n', 40, 'A')
      .list([20n, 'A', 'B', 'n']);
  const rebag = call('VoterList.rebag', { dislocated: id('n') });
  const moved = await (await senderOn(misplaced()))('x', rebag);
  expect(moved).toMatchObject({ errors: [], pushedOut: [address('B')], winner: address('A') });
  const locked = await (await senderOn(misplaced().set('VoterList.Lock', undefined)))('x', rebag);
  expect(locked).toMatchObject({ errors: ['Locked'], winner: address('B') });
  expect(codesOf(locked.warnings)).toContain('list-locked');
});

test('each step says what became of it', async () => {
  const sending = await senderOn(chain);
  const { outcomes, placements } = await sending('n', batch('batch_all', chill, nominate('x'), chill));
  expect([outcomes, placements]).toEqual([['failed', 'undone', 'failed', 'not-run'], []]);
});

test('a multisig waits for its last approval, and then runs', async () => {
  const sending = await senderOn(chain);
  const inner = batch('batch_all', bond(90n), nominate('B'));
  const first = await sending('x', asMulti('y', inner));
  expect(first).toMatchObject({ outcomes: ['done', 'waiting', 'waiting', 'waiting'], winner: address('A') });
  expect(first.steps[1]).toMatchObject({ origin: MULTISIG, hex: hexOf(chain, inner) });
  const both = await sending(
    ['x', 'y'],
    [asMulti('y', inner), asMulti('x', inner, { height: 101, index: 2 })],
  );
  expect(both).toMatchObject({ errors: [], stakes: { [MULTISIG]: 90n }, winner: address('B') });
});

test('a bond is cut to the balance, by the rule of the runtime in hand', async () => {
  const sending = await senderOn(chain);
  const onHub = await sending('new', bond(500n));
  expect([onHub.stakes, codesOf(onHub.warnings)]).toEqual([
    { [address('new')]: 100n },
    ['cut-to-balance', 'no-role'],
  ]);
  // There the bond is a lock on the free balance.
  const relay = stakers(mockRelay()).set('System.Account', address('n'), holding(55));
  const extra = await (await senderOn(relay))('n', call('Staking.bond_extra', { max_additional: 500n }));
  expect(extra.stakes).toEqual({ [address('n')]: 55n });
});

test("a member's rewards are its share after the pool's commission", async () => {
  const sending = await senderOn(chain);
  const { stakes } = await sending(
    'member',
    call('NominationPools.bond_extra', { extra: variant('Rewards') }),
  );
  expect(stakes).toEqual({ [POOL]: 100n + (200n - 20n) / 2n });
});

test('a call that is not modelled is named, with those that it holds', async () => {
  const sending = await senderOn(chain);
  const { steps, warnings } = await sending(
    'root',
    call('Whitelist.dispatch_whitelisted_call_with_preimage', { call: chill }),
  );
  expect(steps).toMatchObject([
    { outcome: 'not-modelled', words: expect.stringContaining('holds staking.chill') },
  ]);
  expect(warnings).toContainEqual({
    code: 'call-not-modelled',
    message: expect.stringMatching(/^whitelist.dispatch/),
  });
});

const BAD_DATA = [
  ['0x59zz', /needs call data in hex/],
  ['0x590', /odd number/],
  ['0x590600', /staking.chill, but 1 byte is left over/],
  ['0x59050400', /starts as staking.nominate, but it ends too soon/],
  ['0x59010500', /wrongly encoded/],
  ['0xfe00', /another chain/],
  [`0x${'fe'.repeat(32)}`, /a call's hash/],
  [`0xa10184${'00'.repeat(101)}5906`, /a signed extrinsic/],
  [`0x${'280004'.repeat(15_000)}5906`, /nested deeper than the limit of 32/],
  [`0x2800a10f${'5906'.repeat(1_000)}`, /limit of 1,000 calls/],
];

test('bad call data is refused, with the cause', async () => {
  const { url } = await startNode(chain);
  for (const [hex, message] of BAD_DATA)
    await expect.soft(simulate(url, { call: hex, signer: 'root' })).rejects.toThrow(message);
});

test.for([
  [{}, /give --signer/],
  [{ signer: ['root', 'root'] }, /2 signers for 1 call/],
  [{ signer: 'pool:1' }, /A pool has no key/],
  [{ signer: 'root', seats: 3 }, /leave out --seats/],
])('bad options are refused (%#)', async ([options, message]) => {
  await expect(simulate(undefined, { call: '0x5906', ...options })).rejects.toThrow(message);
});

test('the command says what the call does, and then what the election does', async () => {
  const flags = ['--call', '0x5906', '--signer', address('n')];
  const { stdout } = await phragmen('simulate', (await startNode(chain)).url, ...flags);
  expect(stdout).toMatch(
    /^The call would succeed\.\nWith this call, [^]*\n +1 +\w+ +stops nominating or validating +done\n[^]*Who enters and leaves/,
  );
  expectFailure(await phragmen('simulate', ...flags), 2, /needs a node/);
});

test('so does the route', async () => {
  // Its workers run the built files.
  const { serve } = await import('../../dist/index.js');
  const server = await serve((await startNode(chain)).url, { port: 0 });
  try {
    const reply = await fetch(`${server.url}/v1/simulate?call=0x5906&signer=${address('n')}`);
    expect(await reply.json()).toMatchObject({ entered: [address('B')], steps: [{ name: 'staking.chill' }] });
  } finally {
    await server.close();
  }
});
