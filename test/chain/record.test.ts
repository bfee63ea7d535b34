// The record on states that no recording has: classic chains, pruning, and each fate of a slash.
import { expect, onTestFinished, test, vi } from 'vitest';
import { predict, snapshot, validators } from '../../src/index.js';
import { servedHost } from '../../src/server/served-host.js';
import { scratchFolder } from '../support/files.js';
import { account, address, mockHub, mockRelay } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const HOUR = 3_600_000;
const PERCENT = 10_000_000;
const scratch = scratchFolder();

/** A earns all the points and charges 10%. B has neither points nor stored prefs. */
function withEras(chain, eras, expose = (era, name) => chain.exposure(era, name, 400, { n: 600 })) {
  chain
    .validator('A', 400)
    .validator('B', 300)
    .list([2n ** 64n - 1n, 'A', 'B']);
  for (const era of eras) {
    for (const name of ['A', 'B']) expose(era, name);
    chain
      .set('Staking.ErasValidatorReward', era, 10n)
      .set('Staking.ErasTotalStake', era, 2000n)
      .set('Staking.ErasRewardPoints', era, { total: 80, individual: [[address('A'), 80]] })
      .set('Staking.ErasValidatorPrefs', era, address('A'), { commission: 10 * PERCENT, blocked: false });
  }
  return chain;
}

const WINNERS = [
  { id: account('A'), support: 1000n, own: 400n, points: 80, commission: 10 * PERCENT },
  { id: account('B'), support: 1000n, own: 400n, points: 0, commission: 0 },
];

const recordOf = async (chain, options) => (await snapshot((await startNode(chain)).url, options)).record;
const slash = (name, era, percent, isPending) => ({
  id: account(name),
  era,
  fraction: percent * PERCENT,
  isPending,
});
const offend = (chain, era, name, percent) =>
  chain.set('Staking.ValidatorSlashInEra', era, address(name), [percent * PERCENT, 1n]);
const unapplied = (name) => ({ validator: address(name), own: 1n, others: [], reporters: [], payout: 0n });

test('a classic chain gives its eras, paged or not, timed by their sessions', async () => {
  const chain = withEras(
    mockRelay({
      constants: {
        'Babe.EpochDuration': 2400n,
        'Babe.ExpectedBlockTime': 6000n,
        'Staking.SessionsPerEra': 6,
      },
    }),
    [3, 4],
  );
  withEras(chain, [2], (era, name) =>
    chain.set('Staking.ErasStakers', era, address(name), { total: 1000n, own: 400n, others: [] }),
  );
  chain.set('Staking.BondedEras', [
    [3, 18],
    [4, 24],
    [5, 36],
  ]);
  const era = (era, hours) => ({
    era,
    reward: 10n,
    totalStake: 2000n,
    totalPoints: 80,
    length: hours && { ms: hours * HOUR, basis: 'runtime' },
    winners: WINNERS,
  });
  expect(await recordOf(chain)).toEqual({
    asked: 28,
    eras: [era(2, null), era(3, 24), era(4, 48)],
    slashes: [],
    eraLength: { ms: 24 * HOUR, basis: 'runtime' },
  });
});

test('on a classic chain, a slash that left its list before it fell due was cancelled', async () => {
  const chain = withEras(mockRelay({ constants: { 'Staking.SlashDeferDuration': 2 } }), [4]);
  offend(chain, 2, 'A', 1);
  offend(chain, 3, 'A', 2).set('Staking.UnappliedSlashes', 6, [unapplied('A')]);
  offend(chain, 3, 'B', 3);
  expect((await recordOf(chain)).slashes).toEqual([slash('A', 2, 1, false), slash('A', 3, 2, true)]);
});

test('on a hub, a cancellation voids slashes only up to its fraction', async () => {
  const chain = withEras(mockHub({ constants: { 'Staking.SlashDeferDuration': 2 } }), [4]);
  const defer = (era, name, percent) =>
    offend(chain, era, name, percent).set(
      'Staking.UnappliedSlashes',
      era + 2,
      [address(name), percent * PERCENT, 0],
      unapplied(name),
    );
  offend(chain, 1, 'A', 1);
  defer(3, 'B', 2);
  defer(4, 'A', 5);
  defer(4, 'B', 5);
  defer(4, 'B', 9);
  chain.set(
    'Staking.CancelledSlashes',
    6,
    ['A', 'B'].map((name) => [address(name), 5 * PERCENT]),
  );
  const offence = { reported_era: 5, exposure_page: 0, slash_fraction: 7 * PERCENT, prior_slash_fraction: 0 };
  chain.set('Staking.OffenceQueue', 5, address('A'), offence);
  expect((await recordOf(chain)).slashes).toEqual([
    slash('A', 1, 1, false),
    slash('B', 3, 2, true),
    slash('B', 4, 9, true),
    slash('A', 5, 7, true),
  ]);
});

test('an era that is marked for pruning, past the depth or not over is left out', async () => {
  const chain = withEras(mockHub({ constants: { 'Staking.HistoryDepth': 4 } }), [0, 1, 2, 3, 4, 5]);
  chain.set('Staking.EraPruningState', 1, { type: 'ClaimedRewards' });
  const erasOf = async (options) => (await recordOf(chain, options))?.eras.map(({ era }) => era);
  expect([await erasOf(), await erasOf({ history: 2 }), await erasOf({ history: 0 })]).toEqual([
    [2, 3, 4],
    [3, 4],
    undefined,
  ]);
});

/** A node that keeps 20 blocks, and notes which storage it is asked for. */
async function watchedNode() {
  const chain = withEras(mockHub(), [2, 3, 4]).at(200);
  const [ledgers, rewards] = ['Ledger', 'ErasValidatorReward'].map((name) =>
    chain.builder.buildStorage('Staking', name).keys.enc(),
  );
  let asked = '';
  const node = await startNode(chain, {
    head: 100,
    prune: 20,
    intercept: (_method, params) => void (asked += JSON.stringify(params)),
  });
  const reads = () => {
    const seen = { stakers: asked.includes(ledgers), record: asked.includes(rewards) };
    asked = '';
    return seen;
  };
  return { ...node, reads };
}

test('the cache adds a record at its own block, and reads afresh once that is gone', async () => {
  vi.stubEnv('XDG_CACHE_HOME', scratch.path('cache'));
  onTestFinished(() => vi.unstubAllEnvs());
  const { url, clock, reads } = await watchedNode();
  const ask = async (history) => {
    const list = await validators(url, { maxAge: '1h', history });
    return { block: list.block.number, eras: list.history?.eras, ...reads() };
  };
  await predict(url, { maxAge: '1h' });
  expect(reads()).toEqual({ stakers: true, record: false });
  clock.head += 10;
  expect(await ask(2)).toEqual({ block: 100, eras: 2, stakers: false, record: true });
  expect(await ask(1)).toEqual({ block: 100, eras: 1, stakers: false, record: false });
  expect(await ask(0)).toEqual({ block: 100, eras: undefined, stakers: false, record: false });
  clock.head += 50;
  expect(await ask(3)).toEqual({ block: 160, eras: 3, stakers: true, record: true });
});

test('the server adds a record to the read that it holds', async () => {
  const { url, reads } = await watchedNode();
  const { withSource } = servedHost({ source: url, nodeOptions: {} });
  const at = (await predict(url)).block.hash;
  const ask = async (history) => {
    const { record } = await withSource({ at }, (open) => open.read(undefined, { history }));
    return { eras: record?.eras.length, ...reads() };
  };
  expect(await ask(0)).toEqual({ eras: undefined, stakers: true, record: false });
  expect(await ask(3)).toEqual({ eras: 3, stakers: false, record: true });
  expect(await ask(2)).toEqual({ eras: 2, stakers: false, record: false });
});

test('with no length for an era there are points, but no yearly rate', async () => {
  const list = await validators((await startNode(withEras(mockHub({ specName: 'unheard-of' }), [4]))).url);
  expect(list.validators[0]).toMatchObject({ id: address('A'), wins: true, points: 2, expectedReturn: null });
  expect(codesOf(list.warnings)).toContain('era-length-unknown');
});
