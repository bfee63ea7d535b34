import { ApiPromise, WsProvider } from '@polkadot/api';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { providerOf } from '../../src/chain/rpc/provider.js';
import { Transport } from '../../src/chain/rpc/transport.js';
import { audit } from '../../src/index.js';
import { shared } from '../support/files.js';
import { sharedRecording } from '../support/recordings.js';
import { NEVER } from '../support/replay-waits.js';

test('an ApiPromise lends its own connection, which stays open', async () => {
  // An ApiPromise needs subscriptions and runtime calls, which only the recordings' own node has.
  // It loads a second, CommonJS copy of the @polkadot packages, which would warn of that.
  vi.stubEnv('POLKADOTJS_DISABLE_ESM_CJS_WARNING', '1');
  const { startNode } = await import(pathToFileURL(shared('replay/node.mjs')).href);
  const node = await startNode(sharedRecording('hub'));
  const api = await ApiPromise.create({ provider: new WsProvider(`${node.url}/key`), noInitWarn: true });
  onTestFinished(() => api.disconnect().then(node.close));

  const client = new Transport(providerOf(api), { timeout: NEVER });
  expect(client.name).toBe(node.url);
  expect(await client.call('chain_getBlockHash', [0])).toBe(api.genesisHash.toHex());
  client.close();
  expect((await audit(api, { timeout: NEVER })).verdict).toBe('reproduced');

  expect((await api.rpc.system.name()).toString()).toBe('replay');
  expect(node.stats.connections).toBe(1);
});
