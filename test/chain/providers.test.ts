import { HttpProvider, WsProvider } from '@polkadot/api';
import { expect, onTestFinished, test } from 'vitest';
import { BlockUnknown, StateDiscarded } from '../../src/chain/errors.js';
import { providerOf } from '../../src/chain/rpc/provider.js';
import { Transport } from '../../src/chain/rpc/transport.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { NEVER } from '../support/replay-waits.js';

const recording = starter();

const PROVIDERS = {
  WsProvider: ({ url }) => new WsProvider(url),
  HttpProvider: ({ httpUrl }) => new HttpProvider(httpUrl),
};

test.for(Object.keys(PROVIDERS))(
  'a %s is used through its faults, and left open with nothing cached',
  async (name) => {
    const node = await startNode(recording, { rateLimitEvery: 3, prune: 1 });
    const provider = PROVIDERS[name](node);
    onTestFinished(() => provider.disconnect());
    const client = new Transport(providerOf(provider), { timeout: NEVER });

    const genesis = await client.call('chain_getBlockHash', [0]);
    await expect(client.call('state_getMetadata', [genesis])).rejects.toBeInstanceOf(StateDiscarded);
    await expect(client.call('state_getMetadata', ['0x01'])).rejects.toBeInstanceOf(BlockUnknown);
    client.close();

    expect(node.stats.calls).toBe(4);
    expect(await provider.send('chain_getBlockHash', [0], true)).toBe(genesis);
    expect(node.stats.calls).toBe(5);
    expect(node.stats.connections).toBe(name === 'WsProvider' ? 1 : 0);
  },
);

test('a provider that the caller never connected is not connected for it', async () => {
  const node = await startNode(recording);
  const client = new Transport(new WsProvider(node.url, false), { timeout: 0.1 });
  await expect(client.call('system_chain')).rejects.toThrow(/made no progress/);
  expect(node.stats.connections).toBe(0);
});

test.for([null, 'polkadot', new URL('ws://127.0.0.1'), { seats: 1 }, { send: () => 1 }, { _rpcCore: {} }])(
  '%o is no provider',
  (source) => expect(providerOf(source)).toBeNull(),
);
