// Seats given by the flag and by a change are one question, and get one answer.
import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, predict, simulate, snapshot, validators } from '../../src/index.js';
import { hubOf } from '../support/advice.js';
import { address } from '../support/mock-chain.js';

const seatsChange = (seats) => ({ kind: 'seats', seats });
const figuresOf = ({ warnings: _warnings, changes: _changes, refused: _refused, ...figures }) => figures;

describe('on the sample with a record', async () => {
  const sample = await snapshot(SAMPLES.seasons);
  const { winners, waiting } = await predict(sample, { seats: 16 });
  const questions = {
    'plan nominate': (options) => plan('nominate', sample, { stake: '5000', ...options }),
    'plan stake': (options) => plan('stake', sample, { validator: waiting[0].id, trials: 20, ...options }),
    'plan spread': (options) =>
      plan('spread', sample, { budget: '1M', validators: [waiting[0].id], trials: 20, ...options }),
    'explain, a nominator': (options) => explain(winners[0].backers[0].id, sample, options),
    'explain, a winner': (options) => explain(winners[15].id, sample, options),
    'explain, a waiting candidate': (options) => explain(waiting[0].id, sample, options),
    validators: (options) => validators(sample, options),
  };

  test.each(Object.keys(questions))('%s', async (name) => {
    const ask = questions[name];
    expect(figuresOf(await ask({ seats: 16 }))).toEqual(figuresOf(await ask({ changes: [seatsChange(16)] })));
  });

  test("the era's pay is shared among the seats that were asked for", async () => {
    expect((await questions['plan nominate']({ seats: 16 })).expectedReturn).toBeCloseTo(20, 0);
  });

  test("a plan's scenario sets the seats once, and the flag outranks a change", async () => {
    const seatsIn = async (options) =>
      (await questions['plan stake'](options)).scenario.changes.flatMap(({ seats }) => seats ?? []);
    const changes = [seatsChange(16)];
    expect(await seatsIn({})).toEqual([]);
    for (const options of [{ seats: 16 }, { changes }, { changes, seats: 16 }])
      expect(await seatsIn(options)).toEqual([16]);
    expect(await seatsIn({ changes, seats: 15 })).toEqual([16, 15]);
  });
});

test('a classic chain fills no more seats than it has candidates, by either', async () => {
  const hub = hubOf({ seats: 1, validators: { A: [100], B: [90] } });
  const classic = { ...hub, chain: { ...hub.chain, staking: 'classic' } };
  const byFlag = await predict(classic, { seats: 5 });
  expect([byFlag.seats, byFlag.rejection]).toEqual([2, null]);
  expect((await simulate(classic, { changes: [seatsChange(5)] })).winners).toEqual(byFlag.winners);
  const changes = [{ kind: 'validate', id: address('C'), selfStake: 80n }];
  expect((await explain(address('A'), classic, { seats: 5, changes })).seats).toBe(3);
});
