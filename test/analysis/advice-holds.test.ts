// What explain and plan claim, simulate must show, on chains with their rules.
import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { prepareElection, run } from '../../src/analysis/run/prepared-election.js';
import { rejectionOf } from '../../src/analysis/run/rejection.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { explain, plan, simulate } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { floorOf, frozen, hubOf, stakerOf } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { address } from '../support/mock-chain.js';

function randomHub(random) {
  const stake = () => random.integer(10, random.pick([60, 300, 2000]));
  const prefs = () => [random.pick([0, 0, 5, 20, 99, 100]), random.fraction() < 0.15];
  const named = (prefix, count, make) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}${at}`, make()]));
  const validators = named('v', random.integer(3, 8), () => [stake(), ...prefs()]);
  const names = Object.keys(validators);
  const count = random.integer(2, 12);
  const nominators = named('n', count, () => [stake(), ...new Set([1, 2, 3].map(() => random.pick(names)))]);
  const hub = hubOf({
    seats: random.integer(1, names.length - 1),
    validators,
    nominators,
    places: random.integer(5, 22),
    minimumScore: floorOf(random.pick([0, 100, 400])),
    rules: {
      minNominatorBond: random.pick([0n, 10n, 250n]),
      minValidatorBond: random.pick([0n, 300n]),
      maxNominators: random.pick([null, null, count, count + 1]),
    },
  });
  if (random.fraction() < 0.5) return { hub, names };
  const chilled = random.pick(names);
  const today = Object.fromEntries(
    names.flatMap((name) => (name === chilled ? [] : [[name, [0, ...prefs()]]])),
  );
  return { hub: frozen(hub, today, stakerOf(chilled, validators[chilled][0], 'idle')), names };
}

/** Runs a plan's scenario, which the chain must take whole, and must judge as the plan does. */
async function simulated(hub, { scenario, rejection, displaces }) {
  const simulation = await simulate(hub, { scenario });
  const changes = scenario.changes.map((change) => ({ ...change, targets: change.targets.map(accountOf) }));
  const prepared = prepareElection(applyChanges(hub, changes).snapshot, {});
  expect([simulation.refused, simulation.left, rejectionOf(prepared, run(prepared))]).toEqual([
    [],
    displaces,
    rejection,
  ]);
  const today = (hub.sinceFreeze ?? hub).validators.flatMap(({ id, blocked }) => (blocked ? [] : id));
  expect(today).toEqual(expect.arrayContaining(changes.flatMap(({ targets }) => targets)));
  return simulation;
}

test('on random chains, simulate shows what explain and every plan claim', async () => {
  const seen = { stakes: 0, spreads: 0, nominations: 0, waysIn: 0, rejections: 0 };
  for (let seed = 1; seed <= 120; seed++) {
    const random = new Random(seed);
    const { hub, names } = randomHub(random);
    const validators = names.map((name) => address(name));

    for (const validator of validators) {
      const { wins, needs, waysIn, today } = await explain(validator, hub);
      if (waysIn?.moreStake && !today) {
        const changes = [{ kind: 'bond', id: validator, amount: waysIn.moreStake }];
        expect((await simulate(hub, { changes })).placements[0].leftOut).toBeNull();
        seen.waysIn++;
      }
      if (wins || !needs.amount || needs.blocked || !needs.hasRoom) continue;
      expect(await plan('stake', hub, { validator })).toMatchObject(needs);
      expect((await simulated(hub, needs)).entered).toContain(validator);
      seen.stakes++;
      seen.rejections += Number(needs.rejection !== null);
    }

    const listed = validators.filter((_, at) => at === 0 || random.fraction() < 0.5);
    const spread = await plan('spread', hub, {
      budget: BigInt(random.integer(50, 3000)),
      validators: listed,
    });
    const winners = idsOf((await simulated(hub, spread)).winners);
    expect(spread.elected).toEqual(listed.filter((id) => winners.includes(id)));
    seen.spreads += Number(spread.accounts.length > 0);

    const nomination = await plan('nominate', hub, { stake: BigInt(random.integer(10, 500)) }).catch(
      (error) => {
        expect(error.message).toMatch(/No candidate meets the conditions/);
      },
    );
    if (!nomination?.isActive) continue;
    const { backs } = (await simulated(hub, nomination)).placements[0];
    const held = nomination.choices.filter(({ stake }) => stake > 0n);
    const byId = (list) => Object.fromEntries(list.map(({ id, stake }) => [id, stake]));
    expect(byId(backs)).toEqual(byId(held));
    const paid = held.reduce((sum, { stake, commission }) => sum + Number(stake) * commission, 0);
    expect(nomination.commission).toBeCloseTo(paid / Number(nomination.stake), 4);
    seen.nominations++;
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(5);
});
