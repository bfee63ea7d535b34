import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { rewardsOf } from '../../src/analysis/rewards/rewards.js';
import { incentiveWeightOf } from '../../src/analysis/rewards/self-stake-incentive.js';
import { connect } from '../../src/host/source.js';
import { rewards, toJson } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

async function readRewards(url, accounts, eras) {
  const reader = await connect(url, {});
  onTestFinished(() => reader.close());
  return reader.readRewards({ accountsOn: () => accounts, eras });
}

describe('seasons', () => {
  const recording = sharedRecording('seasons');
  const { cast, ...answers } = sharedAnswers('seasons');
  // The answers leave out a staker whose payment was 0.
  const payments = Object.entries(answers).flatMap(([era, { winners, paid = {} }]) =>
    winners
      .filter(({ id }) => id in paid)
      .flatMap(({ id: validator, backers }) =>
        [validator, ...Object.keys(backers)].map((id) => ({
          id,
          line: `${era} ${validator} ${id} ${paid[validator][id] ?? 0}`,
        })),
      ),
  );
  const paidTo = (id) => payments.flatMap((each) => (each.id === id ? each.line : [])).sort();

  /** In the form of `payments`. A claim for a validator with no points makes none. */
  function claimedIn(result, hexOf = accountOf) {
    const lineOf = (era, { validator, amount }) => `${era} ${hexOf(validator)} ${hexOf(result.id)} ${amount}`;
    return result.eras
      .flatMap(({ era, from }) =>
        from.filter(({ isClaimed, points }) => isClaimed && points > 0).map((each) => lineOf(era, each)),
      )
      .sort();
  }

  test('what is shown as claimed is every payment that the runtime made, and no other', async () => {
    const everyone = Object.values(answers).flatMap(({ winners }) =>
      winners.flatMap(({ id, backers }) => [id, ...Object.keys(backers)]),
    );
    const eras = { last: 28 };
    const history = await readRewards((await startNode(recording)).url, [...new Set(everyone)], eras);
    const inHex = { ...history, ss58Prefix: null };
    const claimed = history.earners.flatMap((earner) =>
      claimedIn(rewardsOf(inHex, earner, eras), (id) => id),
    );
    expect(payments).toHaveLength(18_514);
    expect(claimed.sort()).toEqual(payments.map(({ line }) => line).sort());
  });

  test('single accounts get the same from a pruned node, with the story of each', async () => {
    const { url } = await startNode(recording, { prune: 256 });
    const lastPage = Object.keys(answers[1].winners.find(({ id }) => id === cast.crowded).backers).at(-1);
    const asked = [cast.crowded, cast.goesOffline, cast.neverClaims, lastPage, 'pool:1'];
    const results = await Promise.all(asked.map((id) => rewards(id, url)));
    for (const result of results) expect(claimedIn(result)).toEqual(paidTo(accountOf(result.id)));

    const [crowded, offline, unclaimed, , pool] = results;
    expect(crowded.eras[0].from[0].pages).toHaveLength(2);
    expect(offline.eras.filter(({ reasons }) => reasons.includes('no-points'))[0].era).toBe(15);
    expect(unclaimed.total).toBeGreaterThan(0n);
    expect(unclaimed.unclaimed).toBe(unclaimed.total);
    expect(pool.pool).toMatchObject({ id: 1, commission: 4, membersRate: pool.rate * 0.96 });
    expect(pool.eras.map(({ end }) => end.isEstimated).lastIndexOf(true)).toBe(17);
    await expect(rewards('pool:2', url, { last: 1 })).rejects.toThrow('There is no pool 2.');
  });

  test('an archive dates each era exactly, and the route gives the same', async () => {
    const { url } = await startNode(recording);
    const result = await rewards('pool:1', url, { era: { from: 8, to: 10 } });
    // The answers time each era 24 seconds after the start that the chain stored for it.
    expect(result.eras.map(({ end }) => end)).toEqual(
      [9, 10, 11].map((era) => ({
        time: new Date(answers[era].start - 24_000).toISOString(),
        isEstimated: false,
      })),
    );
    const server = await serve(url, { port: 0 });
    onTestFinished(() => server.close());
    const response = await fetch(new URL('/v1/rewards?account=pool:1&era=8..10', server.url));
    expect(await response.json()).toEqual(JSON.parse(toJson(result)));
  });
});

test("polkadot-2026: today's curve gives the real weights, and a validator gets its share", async () => {
  const answers = sharedAnswers('polkadot-2026');
  const { reward, incentiveBudget, validators } = answers[2267];
  const [one] = validators;
  const eras = { last: 3 };
  const history = await readRewards((await startNode(sharedRecording('polkadot-2026'))).url, [one.id], eras);

  // The incentive has had its budget since era 2218. That era and the next were elected with no weights yet.
  const NO_CURVE = { optimum: 0n, cap: 0n, slope: 0 };
  const misfits = (curveOf) =>
    Object.entries(answers).flatMap(([era, { validators }]) =>
      validators.every(
        ({ own, incentiveWeight }) =>
          incentiveWeightOf(BigInt(own), curveOf(era)) === BigInt(incentiveWeight),
      )
        ? []
        : era,
    );
  expect(Object.keys(answers)).toHaveLength(84);
  expect(misfits((era) => (era >= 2218 ? history.curve : NO_CURVE))).toEqual(['2218', '2219']);

  const result = rewardsOf(history, history.earners[0], eras);
  const shareOf = (field) => one[field] / validators.reduce((total, each) => total + Number(each[field]), 0);
  const { total, incentive } = result.eras.at(-1);
  expect(Number(incentive) / (shareOf('incentiveWeight') * incentiveBudget)).toBeCloseTo(1, 5);
  expect(Number(total) / ((shareOf('points') * reward * one.own) / one.total)).toBeCloseTo(1, 5);
  expect(result).toMatchObject({ split: 'down', selfStake: { weight: BigInt(one.incentiveWeight) } });
  expect(result.networkRate).toBeCloseTo(2.85, 1);
});
