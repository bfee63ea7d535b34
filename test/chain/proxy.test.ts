import { once } from 'node:events';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { proxyFor } from '../../src/chain/rpc/proxy.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { startHttp, startProxy, transportTo } from '../support/replay-servers.js';

const recording = starter();

afterEach(() => void vi.unstubAllEnvs());

function useProxy(url, noProxy = '<-loopback>') {
  const variables = { http_proxy: url, https_proxy: url, no_proxy: noProxy, NO_PROXY: '' };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
}

// These only choose. Nothing is connected to.
describe('the choice of a proxy', () => {
  const both = { HTTPS_PROXY: 'http://secure.test:1', HTTP_PROXY: 'plain.test:2' };

  test.for([
    ['wss://rpc.example', both, 'http://secure.test:1/'],
    ['https://rpc.example', both, 'http://secure.test:1/'],
    ['ws://rpc.example', both, 'http://plain.test:2/'],
    ['http://rpc.example', both, 'http://plain.test:2/'],
    ['wss://rpc.example', { ...both, https_proxy: 'https://lower.test' }, 'https://lower.test/'],
    ['wss://rpc.example', { HTTP_PROXY: 'plain.test:2' }, undefined],
    ['ws://localhost:9944', both, undefined],
    ['ws://127.8.0.1:9944', both, undefined],
    ['ws://[::1]:9944', both, undefined],
    ['ws://localhost:9944', { ...both, no_proxy: '<-loopback>' }, 'http://plain.test:2/'],
  ])('for %s with %o is %s', ([url, env, expected]) => {
    expect(proxyFor(new URL(url), env)?.href).toBe(expected);
  });

  test.for([
    ['*', 'rpc.example', true],
    ['other.test, EXAMPLE', 'rpc.example', true],
    ['.rpc.example', 'rpc.example.', true],
    ['*.example', 'rpc.example', true],
    ['pc.example,', 'rpc.example', false],
    ['rpc.example:443', 'rpc.example', true],
    ['rpc.example:444', 'rpc.example', false],
    ['192.0.2.0/24', '192.0.2.7', true],
    ['192.0.2.0/30,2.7,192.0.2.0/99', '192.0.2.7', false],
    ['2001:db8::/32', '[2001:db8::1]', true],
    ['[2001:db8::1]:443', '[2001:db8::1]', true],
  ])('NO_PROXY=%s exempts %s: %s', ([NO_PROXY, host, isExempt]) => {
    expect(proxyFor(new URL(`wss://${host}`), { ...both, NO_PROXY }) === null).toBe(isExempt);
  });
});

describe.for(['url', 'httpUrl'])('over the %s', (transport) => {
  test('calls go through the proxy, with its password', async () => {
    const [node, proxy] = [await startNode(recording), await startProxy('me:p@ss')];
    useProxy(`http://me:p%40ss@${proxy.host}`);
    const client = transportTo(node[transport]);
    for (let calls = 0; calls < 2; calls++) expect(await client.call('system_chain')).toBe(recording.chain);
    expect(proxy.seen[0]).toBe(
      transport === 'url' ? `CONNECT 127.0.0.1:${node.port}` : `POST ${node.httpUrl}/`,
    );
  });

  test('loopback is direct unless it is asked for', async () => {
    const [node, proxy] = [await startNode(recording), await startProxy('me:pass')];
    useProxy(`http://${proxy.host}`, '');
    expect(await transportTo(node[transport]).call('system_chain')).toBe(recording.chain);
    expect(proxy.seen).toEqual([]);
  });
});

test.for(['ws', 'wss', 'http', 'https'])(
  'a proxy that refuses %s is named, but not its password',
  async (scheme) => {
    const [node, proxy] = [await startNode(recording), await startProxy('me:right')];
    const name = `${scheme}://127.0.0.1:${node.port}`;
    const failureWith = (url) => {
      useProxy(url);
      return transportTo(name)
        .call('any')
        .catch(({ message }) => message);
    };
    expect(await failureWith(`http://me:sEcr3t@${proxy.host}`)).toBe(
      `Cannot reach a node at ${name}: the proxy wants a name and password that it knows (through the proxy at ${proxy.host}).`,
    );
    expect(await failureWith(`socks5://me:sEcr3t@${proxy.host}`)).toMatch(
      /^(?!.*sEcr3t).*HTTPS?_PROXY is not the URL of an HTTP or HTTPS proxy/,
    );
  },
);

test('closing ends a tunnel that the proxy never opens', async () => {
  const [node, proxy] = [await startNode(recording), await startHttp()];
  useProxy(proxy.host);
  const client = transportTo(node.url);
  const call = client.call('any');
  const [, socket] = await once(proxy.server, 'connect');
  const ended = once(socket.resume(), 'end');
  client.close();
  await expect(call).rejects.toThrow(/was closed/);
  await ended;
});
