import { describe, expect, test } from 'vitest';
import { incentiveWeightOf } from '../../src/analysis/rewards/self-stake-incentive.js';
import { rewards } from '../../src/index.js';
import { expectFailure, phragmen } from '../support/cli.js';
import { account, address, mockHub, mockRelay, variant } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';

const HOUR = 3_600_000;
const START = Date.UTC(2026, 0, 10);

/** An `edit` that gives staking what later runtimes have, each item shaped like one that it has already. */
const withIncentive =
  ({ usesPoints = false } = {}) =>
  ({ pallets, lookup }) => {
    const { storage, constants } = pallets.find(({ name }) => name === 'Staking');
    const like = (name) => storage.items.find((item) => item.name === name);
    const [byEra, byValidator, anEra] = ['ErasValidatorReward', 'ErasValidatorPrefs', 'CurrentEra'].map(like);
    const type = { tag: 'map', value: { ...byValidator.type.value, value: byEra.type.value.value } };
    const items = {
      DisableMintingGuard: anEra,
      ErasValidatorIncentiveBudget: byEra,
      ErasSumValidatorIncentiveWeight: byEra,
      ErasValidatorIncentiveWeight: { ...byEra, type },
      ...(usesPoints && { ErasSumWeightedPoints: byEra, WeightedPointsFormulaStartEra: anEra }),
    };
    storage.items.push(...Object.entries(items).map(([name, item]) => ({ ...item, name })));
    const bool = lookup.find(({ def }) => def.tag === 'primitive' && def.value.tag === 'bool').id;
    constants.push({ ...constants[0], name: 'DisableMinting', type: bool, value: '0x00' });
  };

function finish(chain, era, points, { reward = 1_000n, total } = {}) {
  const individual = Object.entries(points).map(([name, earned]) => [address(name), earned]);
  return chain
    .set('Staking.ErasValidatorReward', era, reward)
    .set('Staking.ErasTotalStake', era, 10_000n)
    .set('Staking.ErasRewardPoints', era, {
      total: total ?? individual.reduce((all, [, earned]) => all + earned, 0),
      individual,
    });
}

const charge = (chain, era, name, commission) =>
  chain.set('Staking.ErasValidatorPrefs', era, address(name), { commission, blocked: false });

function bond(chain, ...names) {
  for (const name of names) chain.bond(name, 100).set('Staking.Payee', address(name), variant('Staked'));
  return chain;
}

async function serve(chain, options) {
  const { url } = await startNode(chain, options);
  return Object.assign((name, asked) => rewards(account(name), url, asked), { url });
}

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const pagesOf = ({ eras }) => eras.flatMap(({ from }) => from.flatMap(({ pages }) => pages));

test.for([
  ['nearest', undefined, [43567594560n, 24203887482n], [643823407478n, 11353868n, 459873862167n]],
  ['down', withIncentive(), [39767023121n, 28004458911n], [643823407957n, 11353850n, 459873862826n]],
])('a runtime that rounds %s pays two pages as worked out', async ([split, edit, own, others]) => {
  const chain = bond(mockHub({ edit }), 'v', 'a', 'b', 'c')
    .exposure(4, 'v', 100000000000003n, { a: 7000000000000001n, b: 123456789012n }, { c: 5000000000000007n })
    .set('Staking.ClaimedRewards', 4, address('v'), [1]);
  finish(
    charge(chain, 4, 'v', 50_000_000),
    4,
    { v: 81_240 },
    { reward: 692160000000007n, total: 48_000_020 },
  );
  const ask = await serve(chain);
  const [validator, ...nominators] = await Promise.all(['v', 'a', 'b', 'c'].map((name) => ask(name)));

  expect(pagesOf(validator).map(({ amount }) => amount)).toEqual(own);
  expect(validator).toMatchObject({ split, role: 'validator', unclaimed: own[0] });
  expect(validator.eras[0].from[0].isClaimed).toBe(false);
  expect(nominators.map(({ total }) => total)).toEqual(others);
  expect(nominators.map(({ unclaimed }) => unclaimed)).toEqual([others[0], others[1], 0n]);
  expect(codesOf(validator).includes('rounding-may-differ')).toBe(split === 'down');
});

describe('the self-stake incentive', () => {
  // It has a quarter of the weight, and half of the weight times points. In era 4 it earns no points.
  function incentiveChain(usesPoints) {
    const chain = bond(mockHub({ edit: withIncentive({ usesPoints }) }), 'v', 'a');
    for (const era of [2, 3, 4]) {
      finish(chain, era, era === 4 ? { w: 1 } : { v: 3, w: 1 })
        .exposure(era, 'v', 100, { a: 200 }, { b: 100 })
        .set('Staking.ErasValidatorIncentiveBudget', era, 8_000n)
        .set('Staking.ErasValidatorIncentiveWeight', era, address('v'), 10n)
        .set('Staking.ErasSumValidatorIncentiveWeight', era, 40n);
      if (usesPoints) chain.set('Staking.ErasSumWeightedPoints', era, 60n);
    }
    return chain.set('Staking.DisableMintingGuard', 3);
  }

  test.for([
    ['by weight', () => incentiveChain(false), [2_000n, 2_000n, 0n]],
    ['by points', () => incentiveChain(true), [4_000n, 4_000n, 0n]],
    [
      'by points from a set era',
      () => incentiveChain(true).set('Staking.WeightedPointsFormulaStartEra', 3),
      [2_000n, 4_000n, 0n],
    ],
  ])('is shared %s, page by page, and with no nominator', async ([, build, expected]) => {
    const ask = await serve(build());
    const result = await ask('v');
    expect(result.eras.map(({ incentive }) => incentive)).toEqual(expected);
    expect(result.eras.map(({ isFromPot }) => isFromPot)).toEqual([false, true, true]);
    expect(pagesOf(result)[1].incentive).toBe(expected[0] / 4n);
    expect(result.unclaimed).toBe(result.total + expected[0] + expected[1]);
    expect((await ask('a')).incentive).toBe(0n);
  });

  test('has a weight that bends at the optimum and stops at the cap', () => {
    const curve = { optimum: 900n, cap: 3_700n, slope: 500_000_000 };
    const stakes = [0n, 1n, 3n, 899n, 900n, 1_143n, 1_144n, 3_700n, 10n ** 30n];
    expect(stakes.map((own) => Number(incentiveWeightOf(own, curve)))).toEqual([
      0, 1, 1, 29, 30, 30, 31, 40, 40,
    ]);
  });
});

describe('on a hub', () => {
  /** Era 10 is active and 11 is planned, so of the eras that are kept, 4 is too old to claim. */
  function hub() {
    const chain = bond(mockHub({ constants: { 'Staking.HistoryDepth': 6 } }), 'v', 'n', 'lone')
      .set('Staking.ActiveEra', { index: 10, start: BigInt(START) })
      .set('Staking.CurrentEra', 11);
    for (let era = 3; era < 10; era++) finish(chain, era, era === 6 ? { lone: 1 } : { v: 1, gone: 1 });
    for (const era of [3, 4, 5, 6, 7]) chain.exposure(era, 'v', 100, { n: 100, left: 50 });
    return charge(chain, 7, 'v', 1_000_000_000)
      .exposure(6, 'lone', 100)
      .exposure(9, 'v', 100, { n: 100 })
      .exposure(9, 'gone', 100, { n: 400 })
      .set('Staking.ClaimedRewards', 9, address('v'), [0]);
  }

  test('each era says what it paid or why not, and what can still be claimed', async () => {
    const result = await (await serve(hub()))('n');
    expect(
      result.eras.map(({ era, total, unclaimed, reasons }) => [era, total, unclaimed, ...reasons]),
    ).toEqual([
      [4, 200n, 0n],
      [5, 200n, 200n],
      [6, 0n, 0n, 'no-points'],
      [7, 0n, 0n, 'full-commission'],
      [8, 0n, 0n, 'not-exposed'],
      [9, 650n, 0n],
    ]);
    expect(result).toMatchObject({ total: 1_050n, unclaimed: 200n, unclaimable: 600n });
    expect(result.rate).toBeCloseTo((100 * 365.25 * (2 + 2 + 0 + 0 + 1.3)) / 5);
    expect(codesOf(result)).toEqual([
      'pay-expired',
      'pay-stranded',
      'rate-while-exposed',
      'era-length-assumed',
    ]);
    const day = (days, isEstimated) => ({
      time: new Date(START + days * 24 * HOUR).toISOString(),
      isEstimated,
    });
    expect(result.eras[1]).toMatchObject({
      end: day(-4, true),
      claimBefore: { era: 11, start: day(1, true) },
    });
    expect(result.eras[5].end).toEqual(day(0, false));
  });

  test('a validator with no backers has one page, and an account that has left is warned', async () => {
    const ask = await serve(hub());
    expect(pagesOf(await ask('lone'))).toEqual([
      { page: 0, amount: 1_000n, incentive: 0n, status: 'unclaimed' },
    ]);
    expect(codesOf(await ask('left'))).toContain('no-payee');
    expect(await ask('nobody')).toMatchObject({ role: 'idle', total: 0n, rate: null, isBonded: false });
  });

  test('a range is cut to what the block holds whole, and says so', async () => {
    const ask = await serve(hub().set('Staking.EraPruningState', 4, variant('ClaimedRewards')));
    const steps = [];
    const wide = await ask('n', {
      era: { from: 0, to: 4_000_000_000 },
      onProgress: (step) => steps.push(step),
    });
    expect(wide.eras.map(({ era }) => era)).toEqual([5, 6, 7, 8, 9]);
    expect(codesOf(wide)).toContain('fewer-eras');
    expect(
      steps.filter(({ task }) => task.includes('exposures')).map(({ done, total }) => [done, total]),
    ).toEqual([0, 1, 2, 3, 4, 5].map((done) => [done, 5]));
    expect((await ask('n', { last: 2 })).warnings).toContainEqual({
      code: 'older-eras-unread',
      message: expect.stringContaining('eras 5 to 7'),
    });
    await expect(ask('n', { era: 4 })).rejects.toThrow('eras 5 to 9, and not of era 4');
    await expect(ask('n', { era: 10 })).rejects.toThrow('Era 10 has not ended');
    await expect(ask('n', { era: 5, last: 1 })).rejects.toThrow('either --era or --last');
  });

  test('CSV has a row for each payment', async () => {
    const { url } = await serve(hub());
    const { stdout } = await phragmen('rewards', address('n'), url, '--era', '5..9', '--csv');
    const [n, v, gone] = ['n', 'v', 'gone'].map((name) => address(name));
    expect(
      stdout
        .trim()
        .split('\n')
        .map((row) => row.split(',').slice(0, 9).join()),
    ).toEqual([
      'era,era ended (UTC),date is,account,validator,page,kind,amount (DOT),status',
      `5,2026-01-06 00:00:00,estimated,${n},${v},0,reward,0.00000002,unclaimed`,
      `9,2026-01-10 00:00:00,exact,${n},${gone},0,reward,0.00000004,stranded`,
      `9,2026-01-10 00:00:00,exact,${n},${v},0,reward,0.000000025,claimed`,
    ]);
  });
});

test('a classic chain pays only the clipped backers of an era with no pages, by the claims in the ledger', async () => {
  const chain = bond(mockRelay(), 'big', 'small').bond('v', 100, 'controller');
  const ledger = {
    stash: address('v'),
    total: 100n,
    active: 100n,
    unlocking: [],
    legacy_claimed_rewards: [2],
  };
  chain.set('Staking.Ledger', address('controller'), ledger);
  const others = Object.entries({ big: 300n, small: 100n }).map(([name, value]) => ({
    who: address(name),
    value,
  }));
  for (const [era, name] of [
    [1, 'gone'],
    [2, 'v'],
    [3, 'v'],
  ]) {
    finish(charge(chain, era, name, 100_000_000), era, { [name]: 1 })
      .set('Staking.ErasStakers', era, address(name), { total: 500n, own: 100n, others })
      .set('Staking.ErasStakersClipped', era, address(name), {
        total: 500n,
        own: 100n,
        others: others.slice(0, 1),
      });
  }
  finish(chain, 4, { v: 1 }).exposure(4, 'v', 100, { big: 300 }, { small: 100 });
  const ask = await serve(chain.set('Staking.ClaimedRewards', 4, address('v'), [0]));
  const paid = async (name) => pagesOf(await ask(name)).map(({ amount, status }) => `${amount} ${status}`);

  expect(await paid('big')).toEqual(['540 unknown', '540 claimed', '540 unclaimed', '600 claimed']);
  expect(await paid('v')).toEqual(['280 claimed', '280 unclaimed', '200 claimed', '0 unclaimed']);
  const small = await ask('small');
  expect(small.eras.map(({ reasons }) => reasons.join())).toEqual(['clipped', 'clipped', 'clipped', '']);
  expect(small.unclaimed).toBe(200n);
});

test('with no node, it says that it needs one', async () => {
  expectFailure(await phragmen('rewards', 'pool:1'), 2, /needs a node, since the sample/);
  await expect(rewards('pool:1', 'sample:next')).rejects.toThrow('needs a node, since a file');
});
