import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/host/source.js';
import { account, mockHub, TOP_BAG } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';

const HOUR = 3_600_000;

async function read(chain, { era, ...nodeOptions } = {}) {
  const reader = await connect((await startNode(chain, nodeOptions)).url, {});
  onTestFinished(() => reader.close());
  return reader.read(era, { withToday: false });
}

/** Eras of six sessions that start at these hours. The last is era 5, which is an hour old and seats A. */
function hub(starts = [1, 7, 13]) {
  const constants = { 'Staking.SessionsPerEra': 6, 'Staking.PlanningEraOffset': 6 };
  const chain = mockHub({ constants }).at(1).validator('A', 10).validator('B', 20).list([TOP_BAG, 'B', 'A']);
  starts.forEach((hours, at) =>
    chain.at(at + 1).set('Staking.ActiveEra', { index: at + 3, start: BigInt(hours * HOUR) }),
  );
  return chain
    .set('Staking.CurrentEra', 5)
    .set(
      'Staking.BondedEras',
      [3, 4, 5].map((era) => [era, 6 * era]),
    )
    .set('Timestamp.Now', BigInt((starts[2] + 1) * HOUR))
    .exposure(5, 'A', 10);
}

const withEra6Decided = (chain) => chain.at(4).set('Staking.CurrentEra', 6).exposure(6, 'B', 20);

test('while the next era is decided, a snapshot has the active winners and the time left', async () => {
  expect(await read(withEra6Decided(hub()))).toMatchObject({
    era: 7,
    blockTime: 14 * HOUR,
    schedule: { secondsToFreeze: 5 * 3600, secondsToNextEra: 5 * 3600 },
    active: { era: 5, winners: [{ id: account('A'), total: 10n }] },
    previous: { era: 6, winners: [{ id: account('B'), total: 20n }] },
  });
});

test('until then the active era is `previous`, and a freeze that is overdue has no time', async () => {
  const { previous, active, schedule } = await read(hub());
  expect([previous.era, active, schedule]).toEqual([5, undefined, undefined]);
});

test('an era that ran long does not stretch the time left', async () => {
  expect((await read(withEra6Decided(hub([1, 7, 19])))).schedule.secondsToFreeze).toBe(5 * 3600);
});

test('a chain whose pace cannot be timed has a date and no schedule', async () => {
  const { blockTime, schedule } = await read(withEra6Decided(hub()).at(2000), { prune: 256 });
  expect([blockTime, schedule]).toEqual([14 * HOUR, undefined]);
});

test.for([null, 0n, 2n ** 64n - 1n])(
  'an absent or impossible time gives no date and no schedule %#',
  async (now) => {
    const { blockTime, schedule, active } = await read(withEra6Decided(hub()).set('Timestamp.Now', now));
    expect([blockTime, schedule, active.era]).toEqual([undefined, undefined, 5]);
  },
);
