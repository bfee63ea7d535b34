// A plan's bytes, against polkadot-api's own encoding by the same metadata.
import { encodeAddress } from '@polkadot/util-crypto';
import { expect, test } from 'vitest';
import { callsFor } from '../../src/analysis/signing/plan-calls.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { parseSource } from '../../src/files/source-file.js';
import { plan } from '../../src/index.js';
import { parseAccount } from '../../src/model/accounts.js';
import { NETWORKS } from '../../src/model/networks.js';
import { address, mockHub, mockRelay, variant } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, readChain } from '../support/snapshots.js';

const POOL = encodeAddress(`0x${Buffer.from('modlpy/nopls').toString('hex')}000701`.padEnd(66, '0'), 0);
const TARGETS = [address('A'), address('B')];
const stakers = (chain) => chain.validator('A', 10).validator('B', 10).list([20n, 'A', 'B']);

function bytesOf({ builder }, pallet, call, args) {
  const { location, codec } = builder.buildCall(pallet, call);
  return `0x${Buffer.from([...location, ...codec.enc(args)]).toString('hex')}`;
}

const nominate = { targets: TARGETS.map((target) => variant('Id', target)) };
const callsOf = (snapshot, change) =>
  callsFor({ changes: [{ kind: 'nominate', targets: TARGETS, ...change }] }, snapshot);

test.for([mockHub, mockRelay])(
  'a new account bonds and nominates in one batch, for any amount (%#)',
  async (mock) => {
    const chain = stakers(mock());
    const snapshot = parseSource(encodeSnapshot(await readChain(chain)));
    for (const value of [
      1n,
      63n,
      64n,
      2n ** 14n - 1n,
      2n ** 14n,
      2n ** 30n - 1n,
      2n ** 30n,
      2n ** 32n,
      2n ** 64n - 1n,
    ]) {
      const calls = [variant('bond', { value, payee: variant('Staked') }), variant('nominate', nominate)];
      const hex = bytesOf(chain, 'Utility', 'batch_all', {
        calls: calls.map((call) => variant('Staking', call)),
      });
      expect(callsOf(snapshot, { id: 'new-1', stake: value }).calls).toMatchObject([
        { signer: 'new-1', hex, bonds: value },
      ]);
    }
  },
);

test("an old pair's controller signs, and a pool's nominator makes the pool's call", async () => {
  const roles = { depositor: address('depositor'), root: address('root'), nominator: address('picker') };
  const chain = stakers(mockHub())
    .bond('stash', 50, 'controller')
    .set('NominationPools.ReversePoolIdLookup', POOL, 263)
    .set('NominationPools.BondedPools', 263, {
      commission: {},
      member_counter: 1,
      points: 1n,
      roles,
      state: variant('Open'),
    });
  const snapshot = parseSource(encodeSnapshot(await readChain(chain)));
  expect(callsOf(snapshot, { id: address('stash') }).calls).toMatchObject([
    {
      signer: address('controller'),
      account: address('stash'),
      hex: bytesOf(chain, 'Staking', 'nominate', nominate),
    },
  ]);
  expect(callsOf(snapshot, { id: parseAccount('pool:263', snapshot) }).calls).toMatchObject([
    {
      signer: address('picker'),
      hex: bytesOf(chain, 'NominationPools', 'nominate', { pool_id: 263, validators: TARGETS }),
    },
  ]);
});

test("the link names the network's node, or the source's if that has no secret", async () => {
  const chain = stakers(mockHub());
  const { url } = await startNode(chain);
  const linkOn = async (source) => (await plan('nominate', source, { stake: 100n })).calls[0].link;
  expect(await linkOn(url)).toMatch(
    `https://polkadot.js.org/apps/?rpc=${encodeURIComponent(url)}#/extrinsics/decode/0x28`,
  );
  expect(await linkOn(`${url}/secret`)).toMatch('https://polkadot.js.org/apps/#/extrinsics/decode/0x28');
  const snapshot = await readChain(chain);
  const [{ genesis, urls }] = NETWORKS;
  expect(await linkOn({ ...snapshot, chain: { ...snapshot.chain, genesisHash: genesis.hub } })).toContain(
    encodeURIComponent(urls[0]),
  );
});

test('a snapshot that lacks the calls gives none, and says so', async () => {
  const { callIndices: _indices, ...older } = await readChain(stakers(mockHub()));
  const { calls, warnings } = await plan('nominate', older, { stake: 100n });
  expect([calls, codesOf(warnings).includes('no-call-data')]).toEqual([[], true]);
});
