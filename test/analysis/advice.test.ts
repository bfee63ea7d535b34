// Answers that were once true in their figures and false in their impression.
import { describe, expect, test } from 'vitest';
import { provenanceWithNoPlans } from '../../src/analysis/plan-stake/plan-stake.js';
import { provenanceOf } from '../../src/analysis/run/provenance.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, simulate, snapshot } from '../../src/index.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { nominationReport } from '../../src/report/plan-nominate/plan-nominate.js';
import { spreadReport } from '../../src/report/plan-spread/plan-spread.js';
import { stakeReport, waitingReport } from '../../src/report/plan-stake/plan-stake.js';
import { decided, detailsOf, floorOf, frozen, hubOf, stakerOf, textOf } from '../support/advice.js';
import { account, address } from '../support/mock-chain.js';
import { codesOf, plain } from '../support/snapshots.js';

const [A, B, C, D] = ['A', 'B', 'C', 'D'].map((name) => address(name));
const told = async (name, source) => textOf(explanationReport(await explain(address(name), source)));

describe('a decided era', () => {
  const hub = hubOf({
    seats: 2,
    validators: { A: [100], B: [90, 10], C: [40], D: [30] },
    nominators: { big: [60, 'A', 'C'], small: [15, 'B'] },
  });
  // Our run seats A and B.
  const era = decided(hub, { A: { A: 100, big: 20 }, C: { C: 40, big: 40 } });

  test("the sample's pool backed what the chain stored, and our own run is set beside it", async () => {
    const pool = await explain('pool:1', SAMPLES.finished);
    expect([pool.basis, pool.targets.filter(({ status }) => status === 'active').length]).toEqual([
      'chain',
      2,
    ]);
    expect(explanationReport(pool).headline).toMatch(/is active in era 7, on 2 validators/);
    expect(detailsOf(explanationReport(pool))).toMatch(/own run.* 4 validators/);
  });

  test('a winner that our run would not seat has its seat', async () => {
    expect(await explain(C, era)).toMatchObject({
      wins: true,
      total: 80n,
      round: null,
      needs: null,
      canLose: null,
      ourRun: { wins: false },
    });
    expect(await told('C', era)).toMatch(/won a seat in era 6.\n! Our own run would not elect it/);
    expect(await plan('stake', era, { validator: C })).toMatchObject({
      basis: 'chain',
      wins: true,
      amount: 0n,
      warnings: [],
    });
  });

  test('one that was shut out has none, and its nominator earned nothing', async () => {
    expect(await explain(B, era)).toMatchObject({
      wins: false,
      total: 0n,
      ourRun: { wins: true, total: 105n },
    });
    expect(await told('small', era)).toMatch(
      /gets nothing in era 6: none of its validators has a seat.\n! Our own run would put it on 1/,
    );
    const stake = await plan('stake', era, { validator: B });
    expect(stakeReport(stake).headline).toMatch(/the chain's solution left it out/);
    expect(codesOf(stake.warnings)).toContain('outcome-differs');
  });

  test('plans take who won from the chain', async () => {
    const waiting = await plan('stake', era, { waiting: true });
    expect(waiting.map(({ validator }) => validator)).toEqual([B, D]);
    expect(await plan('spread', era, { budget: 500n, validators: [A, C] })).toMatchObject({
      accounts: [],
      elected: [A, C],
      baselines: { unchanged: 2 },
    });
    const { choices } = await plan('nominate', era, { stake: 30n });
    expect(choices.flatMap(({ id, reason }) => (reason === 'waiting' ? [] : id))).toEqual([C, A]);
    expect(codesOf((await explain(D, era)).warnings)).toContain('outcome-differs');
  });

  test('the exposures answer where the input is gone', async () => {
    const gone = { ...era, input: null, staking: null, validators: [] };
    expect(await explain(C, gone)).toMatchObject({
      isInputKnown: false,
      wins: true,
      stake: 40n,
      backers: [{ id: address('big'), stake: 60n, given: 40n, elsewhere: 20n }],
      ourRun: null,
    });
    expect(textOf(explanationReport(await explain(C, gone)), { details: true })).not.toMatch(
      /nominated with/,
    );
    expect(await told('big', gone)).toMatch(/is active in era 6, on 2 validators/);
    expect(await told('small', gone)).toMatch(/had no seat and no active stake in era 6/);
    await expect(explain('nobody', gone)).rejects.toThrow(/not a valid address/);
    await expect(plan('stake', gone, { validator: B })).rejects.toThrow(/input of era 6 is not available/);
  });

  test('what the chain stored is never called rejected', async () => {
    expect((await explain(C, { ...era, minimumScore: floorOf(999) })).rejection).toBeNull();
  });
});

describe('a result that the chain would reject', () => {
  test('empty seats come first in every answer', async () => {
    const hub = hubOf({ seats: 3, validators: { A: [100], B: [90] }, nominators: { n: [60, 'A'] } });
    for (const [result, reportOf] of [
      [await explain(A, hub), explanationReport],
      [await explain(address('n'), hub), explanationReport],
      [await plan('stake', hub, { validator: A }), stakeReport],
      [await plan('spread', hub, { budget: 50n, validators: [A] }), spreadReport],
      [await plan('nominate', hub, { stake: 50n }), nominationReport],
    ]) {
      expect([result.rejection.code, result.warnings[0]]).toEqual(['seats-unfilled', result.rejection]);
      const text = textOf(reportOf(result));
      expect([text.startsWith(result.rejection.message), text.split('would reject').length]).toEqual([
        true,
        2,
      ]);
    }
  });

  test('also where they leave nobody waiting', () => {
    const hub = hubOf({ seats: 3, validators: { A: [100] } });
    expect(waitingReport([], provenanceWithNoPlans(hub)).headline).toMatch(
      /^The chain would reject.*1 of 3 seats/,
    );
  });

  test('a plan is judged with its own stake, which can mend the election or break it', async () => {
    const stalled = hubOf({ seats: 1, validators: { A: [100], B: [90] }, minimumScore: floorOf(101) });
    expect(await explain(B, stalled)).toMatchObject({
      rejection: { code: 'below-minimum-score' },
      needs: { rejection: null },
    });
    expect((await plan('nominate', stalled, { stake: 50n })).rejection).toBeNull();

    // The newcomer takes the place of A's only nominator.
    const full = hubOf({
      seats: 2,
      places: 4,
      validators: { A: [60], B: [300], C: [60] },
      nominators: { n: [50, 'A'] },
      minimumScore: floorOf(100),
    });
    expect((await explain(A, full)).rejection).toBeNull();
    const plans = await plan('stake', full, { waiting: true });
    expect(plans[0].rejection).toBeNull();
    const broken = await plan('nominate', full, { stake: 500n, validators: [B] });
    expect(broken.rejection.code).toBe('below-minimum-score');
  });
});

test('no figure is offered as a margin of safety, since a far smaller exit costs the seat', async () => {
  const id = 'GUTmHaFZ1AuF2a2AB627hm5KKJQJpnBsqySTNToc4TcET3r';
  const leaver = await explain('HwKyXfk9FngjA6xiHaunMVgGW6RrgAVgjv7QZzUMZB2WgxL', SAMPLES.next);
  const winner = await explain(id, SAMPLES.next);
  expect((await simulate(SAMPLES.next, { changes: [{ kind: 'chill', id: leaver.id }] })).left).toContain(id);
  expect(leaver.stake).toBeLessThan(winner.canLose);
  const report = explanationReport(winner);
  expect(report.headline).toMatch(/but the seat is not safe/);
  expect(textOf(report)).toMatch(/Unseated by +1,318.07 UNIT, if \w+ chills.*not one of its nominators/);
  const ofOneRun = explanationReport(await explain(id, SAMPLES.next, { trials: 0 }));
  expect(ofOneRun.headline).toMatch(/but only just/);
  expect(detailsOf(ofOneRun)).toContain('22 voters could each cost the seat by chilling');
  expect(textOf(report, { details: true })).not.toMatch(/could lose|to spare|174,4/);
});

describe('commission', () => {
  const hubWith = (...rates) =>
    hubOf({
      seats: rates.length,
      validators: Object.fromEntries(rates.map((rate, at) => ['ABCDEFGH'[at], [100 + 50 * at, rate]])),
    });

  test.for([
    [[99, 5, 5, 5, 5, 5], 'A'],
    [[99, 0], 'A'],
    [[99, 99, 99, 99, 99, 3], 'ABCDE'],
    [[30, 0, 0, 5, 10, 11], 'AF'],
    [[20, 20, 20, 0], ''],
    [[100, 99], 'A'],
  ])('of winners that take %j, the weakest first, a plan passes over "%s"', async ([rates, dear]) => {
    const { tooDear, targets } = await plan('nominate', hubWith(...rates), { stake: 20n });
    expect([tooDear, targets.length]).toEqual([
      [...dear].map((name) => address(name)),
      rates.length - dear.length,
    ]);
  });

  test('a limit that was asked for is kept, and the plan says what the stake would pay', async () => {
    const result = await plan('nominate', hubWith(99, 5, 5), {
      stake: 20n,
      maxCommission: 99,
      goal: 'weakest',
    });
    expect(result).toMatchObject({ commission: 99, maxCommission: 99, tooDear: [] });
    expect(result.netPay.share).toBeCloseTo(result.pay.share / 100, 9);
    expect(nominationReport(result).headline).toMatch(/commission takes 99% of the reward/);
  });

  test("a nominator's pay is net of it", async () => {
    const hub = hubOf({
      seats: 2,
      validators: { A: [100, 100], B: [100, 10] },
      nominators: { unpaid: [100, 'A'], half: [200, 'A', 'B'], paid: [100, 'B'] },
    });
    const half = await explain(address('half'), hub);
    expect([half.targets.map(({ commission }) => commission), half.commission]).toEqual([[100, 10], 55]);
    expect(half.pay.proRataShare).toBeCloseTo(1 / 3);
    expect(half.netPay.proRataShare).toBeCloseTo(0.15);
    expect(textOf(explanationReport(await explain(address('half'), hub, { trials: 0 })))).toMatch(
      /! \w+ takes 100% commission, and gets 50% of this stake/,
    );
    const scheme = explanationReport(half).tables.find(({ name }) => name === 'incentive');
    expect(scheme.rows()[1]).toEqual(['after', expect.closeTo(0.15), expect.closeTo(0.15)]);
    expect(await told('half', hub)).not.toContain('incentive');
    expect(await told('unpaid', hub)).toMatch(/^\w+ is set to earn nothing.*takes 100% commission/);
    expect(await told('unpaid', hub)).not.toMatch(/of the pay/);
  });
});

describe('plan spread', () => {
  const hub = hubOf({
    seats: 1,
    places: 3,
    validators: { A: [100], B: [60] },
    nominators: { holder: [70, 'B'] },
  });

  test('says that its budget is new money, even when it needs none of it', async () => {
    const result = await plan('spread', hub, { budget: 70n, validators: [B] });
    expect(result.accounts).toEqual([]);
    expect(spreadReport(result).headline).toMatch(/^No new stake is needed: the present nominations/);
    expect(detailsOf(spreadReport(result))).toMatch(/budget is new money.*--using FILE/);
  });

  test("a newcomer does not take the name of an earlier scenario's, even of one below the cut", async () => {
    const earlier = { kind: 'nominate', id: 'new-1', stake: 5n, targets: [account('B')] };
    const changed = applyChanges(hub, [earlier]).snapshot;
    expect(changed.staking.leftOut).toEqual([{ id: 'new-1', reason: 'below-cut' }]);
    const { scenario } = await plan('spread', changed, { budget: 900n, validators: [A] });
    expect(scenario.changes.map(({ id }) => id)).toEqual(['new-2']);
  });
});

describe("today's state", () => {
  const validators = { A: [300], B: [200], C: [150], D: [100], E: [90], F: [80] };
  const hub = hubOf({ seats: 4, validators, nominators: { n: [30, 'A', 'D'], m: [20, 'B'] } });
  const [E, F] = [address('E'), address('F')];
  const since = frozen(
    hub,
    { A: [300, 2], B: [200, 99], C: [150, 0, true], F: [80, 0, true] },
    stakerOf('D', 100, 'idle'),
    stakerOf('E', 90, 'idle'),
    stakerOf('late', 500, 'nominator', 'A'),
    stakerOf('m', 25, 'nominator', 'A'),
  );

  test('no plan names a validator that has chilled, blocked or raised its commission', async () => {
    expect(await plan('nominate', since, { stake: 50n })).toMatchObject({
      targets: [A],
      commission: 2,
      tooDear: [B],
    });
    const spread = await plan('spread', since, { budget: 900n, validators: [E, F] });
    expect(spread.accounts).toEqual([]);
    expect(codesOf(spread.warnings)).toEqual(
      expect.arrayContaining(['blocked-validator', 'chilled-since-freeze']),
    );
    expect(await plan('stake', since, { validator: E })).toMatchObject({
      amount: null,
      hasChilled: true,
      scenario: { changes: [] },
    });
    expect(stakeReport(await plan('stake', since, { validator: F })).headline).toMatch(
      /but it blocks new nominations/,
    );
    expect(waitingReport(await plan('stake', since, { waiting: true }), provenanceOf(since)).headline).toBe(
      'New stake can help none of the 2 waiting candidates.',
    );
  });

  test('explain says what has changed since the freeze', async () => {
    expect(await explain(address('late'), since)).toMatchObject({
      cameTooLate: true,
      today: { stake: 500n, targets: [A] },
    });
    expect(await told('late', since)).toMatch(/began to nominate too late for era 6/);
    expect(await told('D', since)).toMatch(/set to win a seat.*\n! Since the freeze it has chilled\./);
    expect(await told('B', since)).toMatch(/changed its commission from 0% to 99%/);
    expect(await told('m', since)).toMatch(/from a bond of 20 planck to 25 planck, and changed its targets/);
    expect(await told('n', since)).toMatch(
      new RegExp(`! 1 of its 2 validators has stopped validating[^]*${D}.*has stopped`),
    );
    await expect(explain(address('late'), { ...hub, status: 'frozen' })).rejects.toThrow(
      /had no bond when .* frozen/,
    );
  });

  test('one that waits to be listed is not told to chill', async () => {
    const late = stakerOf('late', 500, 'nominator', 'A');
    const unlisted = {
      ...hub,
      staking: { ...hub.staking, unlisted: [late], leftOut: [{ id: late.id, reason: 'not-in-list' }] },
    };
    expect(await told('late', unlisted)).toMatch(/chill and then nominate again/);
    const text = await told('late', { ...unlisted, pendingInList: [late.id] });
    expect([/by itself/.test(text), /chill/i.test(text)]).toEqual([true, false]);
  });

  test('plans keep to the limit on the number of nominators', async () => {
    const withRoom = (room) => ({ ...hub, rules: { ...hub.rules, maxNominators: 2 + room } });
    const spreadWith = (room) => plan('spread', withRoom(room), { budget: 900n, validators: [E, F] });
    expect([(await spreadWith(0)).accounts.length, (await spreadWith(1)).accounts.length]).toEqual([0, 1]);
    const nomination = await plan('nominate', withRoom(0), { stake: 50n });
    expect([nomination.isActive, codesOf(nomination.warnings)]).toEqual([
      false,
      ['too-many-nominators', 'no-record'],
    ]);
    expect(nomination.calls).toEqual([]);
    expect(stakeReport(await plan('stake', withRoom(0), { validator: E })).headline).toMatch(
      /but the chain takes no new nominators/,
    );
  });
});

test("a pool's reward account points to the pool", async () => {
  const rewardAccount = '0x6d6f646c70792f6e6f706c73010201'.padEnd(66, '0');
  await expect(explain(rewardAccount, await snapshot(SAMPLES.next))).rejects.toThrow(
    /reward account.*pool:258/,
  );
});

test('a tie is called a tie, on both sides', async () => {
  const election = plain(1, ['A', 'B', 'C'], { n: [100, 'A', 'B'], m: [99, 'C'] });
  const tiesOf = async (id) => (await explain(id, election)).tiesWith;
  expect([await tiesOf('A'), await tiesOf('B'), await tiesOf('C')]).toEqual(['B', 'A', null]);
  expect(textOf(explanationReport(await explain('B', election)))).toMatch(/ties with A, and only the order/);
  expect(textOf(stakeReport(await plan('stake', election, { validator: 'B' })))).toMatch(
    /^! It ties with A/m,
  );
});
