// When the transport sends, waits and gives up. The link is scripted and the clock stopped.
import { beforeEach, describe, expect, test } from 'vitest';
import { LinkError, statusFailure } from '../../src/chain/rpc/failure.js';
import { Inflow } from '../../src/chain/rpc/inflow.js';
import { Transport } from '../../src/chain/rpc/transport.js';
import { NodeError } from '../../src/messages/errors.js';
import { runClockUntil, stopClock } from '../support/replay-waits.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const silence = () => new Promise(() => undefined);
const refusal = (status, headers) => Promise.reject(new LinkError(statusFailure(status, headers)));

beforeEach(() => stopClock());

/** `script` plays the node. `sentAt` has the second of each attempt. */
function scripted(script, options = {}) {
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  const [inflow, sentAt, notices] = [new Inflow(), [], []];
  const send = (_method, params) => {
    sentAt.push(seconds());
    return script({ params, inflow, second: seconds(), attempt: sentAt.length });
  };
  const onNotice = (message) => notices.push(message);
  const link = { inflow, send, hangUp: () => undefined };
  const transport = new Transport(new URL('ws://127.0.0.1'), { onNotice, ...options }, link);
  const callAll = (values) =>
    runClockUntil(Promise.all(values.map((value) => transport.call('any', [value]))));
  return { transport, callAll, sentAt, notices, seconds };
}

/** Delivers so many bytes in pieces, and then ends as an answer or not. */
async function trickle(
  inflow,
  bytes,
  { bandwidth, piece = Math.min(2 ** 14, bandwidth / 5), isAnswer = true },
) {
  const arrival = inflow.begin();
  for (let left = bytes; left > 0; left -= piece) {
    await sleep((1000 * Math.min(left, piece)) / bandwidth);
    arrival.add(Math.min(left, piece));
  }
  arrival.end(isAnswer);
}

describe('a slow line', () => {
  test.for([625_000, 125_000, 8_000])('of %i bytes a second carries each reply once', async (bandwidth) => {
    // Quick replies teach it to expect the same, and then one outlasts the timeout with others behind it.
    const sizes = [...Array(10).fill(100), 70 * bandwidth, ...Array(20).fill(bandwidth / 5)];
    let line = Promise.resolve();
    const node = scripted(
      ({ params: [size], inflow }) =>
        (line = line.then(() => trickle(inflow, size, { bandwidth })).then(() => size)),
    );
    expect(await node.callAll(sizes)).toEqual(sizes);
    expect(node.sentAt).toHaveLength(sizes.length);
    expect(node.seconds()).toBeGreaterThan(70);
  });

  test('that drops a long reply is tried again', async () => {
    const node = scripted(async ({ inflow, attempt }) => {
      if (attempt > 1) return 'whole';
      await trickle(inflow, 7e6, { bandwidth: 1e5, isAnswer: false });
      throw new Error('socket hang up');
    });
    expect(await node.callAll([1])).toEqual(['whole']);
  });

  test('that drops every reply is given up', async () => {
    const node = scripted(async ({ inflow }) => {
      await trickle(inflow, 1e6, { bandwidth: 1e5, isAnswer: false });
      throw new Error('socket hang up');
    });
    await expect(node.callAll([1])).rejects.toThrow(/no progress for 60 s: the connection was lost/);
  });

  test('is not a drip of a byte a second', async () => {
    const node = scripted(({ inflow }) => trickle(inflow, Infinity, { bandwidth: 1, piece: 1 }));
    await expect(node.callAll([1])).rejects.toThrow(/no progress for 60 s/);
  });
});

describe('Retry-After', () => {
  const refusingFor =
    (seconds, status = 429) =>
    ({ second }) =>
      second < seconds
        ? refusal(status, { 'retry-after': `${Math.ceil(seconds - second)}` })
        : Promise.resolve('answer');

  test.for([
    [2, 429],
    [61, 429],
    [61, 503],
  ])('of %i s with status %i is one wait for all calls, and one notice', async ([seconds, status]) => {
    const node = scripted(refusingFor(seconds, status));
    expect(await node.callAll(Array(20).fill(1))).toEqual(Array(20).fill('answer'));
    expect(node.sentAt.filter((second) => second > 0 && second < seconds)).toEqual([]);
    expect(node.sentAt.length).toBeLessThanOrEqual(28);
    expect(node.seconds()).toBeLessThan(seconds + 1);
    expect(node.notices).toEqual([`The node at ws://127.0.0.1 asks for a wait of ${seconds} s. Waiting.`]);
  });

  test.for([
    [61, { timeout: 30 }, /wait of 61 s, which would pass the limit of 30 s/],
    [86_400, {}, /wait of 86400 s, which would pass the limit of 300 s/],
    [61, { isSoleNode: false }, /wait of 61 s/],
  ])('of %i s with %o fails at once, and is still kept', async ([seconds, options, message]) => {
    const node = scripted(refusingFor(seconds), options);
    await expect(node.callAll([1])).rejects.toThrow(message);
    await expect(node.callAll([1])).rejects.toBeInstanceOf(NodeError);
    expect([node.sentAt, node.notices]).toEqual([[0], []]);
    expect(node.seconds()).toBeLessThan(1);
  });

  test('past the default limit is kept if the timeout allows', async () => {
    expect(await scripted(refusingFor(400), { timeout: 500 }).callAll([1])).toEqual(['answer']);
  });

  test('that is asked for again and again comes to an end', async () => {
    const node = scripted(() => refusal(429, { 'retry-after': '4' }));
    await expect(node.callAll([1])).rejects.toThrow(/limit of 300 s/);
    expect(node.seconds()).toBeLessThan(310);
    expect(node.notices).toHaveLength(1);
  });

  test('ends with an abort', async () => {
    const stop = new AbortController();
    const node = scripted(refusingFor(61), { signal: stop.signal, onNotice: () => stop.abort() });
    await expect(node.callAll([1])).rejects.toThrow(/aborted/);
    expect(node.seconds()).toBeLessThan(1);
  });

  test.for([
    [{ 'retry-after': 'Wed, 21 Oct 2015 07:28:30 GMT', date: 'Wed, 21 Oct 2015 07:28:00 GMT' }, 30_000],
    [{ 'retry-after': 'Wed, 21 Oct 2015 07:28:30 GMT' }, undefined],
    [{ 'retry-after': '1.5' }, 1_500],
    [{ 'retry-after': '0' }, undefined],
    [{ 'retry-after': 'soon' }, undefined],
    [{}, undefined],
  ])('in %o is %s ms', ([headers, ms]) => {
    expect(statusFailure(429, headers).retryAfterMs).toBe(ms);
  });
});

describe('a node that is one of several', () => {
  test.for([
    ['is silent', silence, 10],
    ['answers 502', () => refusal(502), 1],
  ])('and %s is soon given up', async ([, script, seconds]) => {
    const node = scripted(script, { isSoleNode: false });
    await expect(node.callAll([1])).rejects.toBeInstanceOf(NodeError);
    expect(node.seconds()).toBeLessThan(seconds + 0.5);
  });

  test('is not given up for a failure now and then, or a short wait', async () => {
    const node = scripted(
      ({ attempt }) => (attempt % 3 ? Promise.resolve('answer') : refusal(429, { 'retry-after': '1' })),
      { isSoleNode: false },
    );
    expect(await node.callAll(Array(30).fill(1))).toEqual(Array(30).fill('answer'));
  });
});
