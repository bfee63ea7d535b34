import { expect, test } from 'vitest';
import { backtest, leastSupport, polkadotEras, productsChoice } from '../../scripts/backtest/backtest.js';
import { SAMPLES } from '../../src/host/samples.js';
import { plan, predict, snapshot } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { sharedAnswers } from '../support/recordings.js';

test('on seasons, no advice names a validator that would cost a nominator money', async () => {
  const { unreliable, goesOffline, slashed, raisesCommission, keepsAll } = sharedAnswers('seasons').cast;
  const costly = [unreliable, goesOffline, slashed, raisesCommission, keepsAll];
  const costlyIn = (ids) => ids.filter((id) => costly.includes(accountOf(id)));
  const seasons = await snapshot(SAMPLES.seasons);
  const { nominators } = await predict(seasons, { nominators: true });
  const atRisk = nominators.filter(({ targets }) => costlyIn(targets).length > 0);
  const bySize = atRisk.toSorted((a, b) => Number(b.stake - a.stake));
  for (const options of [
    ...['10', '500', '5000', '100k', '1M', '10M'].map((stake) => ({ stake })),
    { stake: '5000', maxCommission: 100 },
    ...[0, 1, 2, 10, 100].map((rank) => ({ account: bySize[rank].id })),
  ]) {
    const { targets, isActive } = await plan('nominate', seasons, options);
    expect([isActive, costlyIn(targets)], JSON.stringify(options)).toEqual([true, []]);
  }
});

test("on Polkadot's real eras, the choice earns 1.20 times the network's rate, to within 0.02", () => {
  const eras = polkadotEras();
  expect(backtest(eras, leastSupport).list).toBeCloseTo(1.2, 2);
  expect(Math.abs(backtest(eras, productsChoice).list - 1.2)).toBeLessThan(0.02);
});
