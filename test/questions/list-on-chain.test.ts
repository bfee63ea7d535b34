import { expect, test } from 'vitest';
import { toJson } from '../../src/files/json.js';
import { plan } from '../../src/index.js';
import { phragmen, phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const NOMINATOR = 'Ed3Ky7DVxkmpCgNxhnmANLhLLbWoABZU3tbwYwyHzK8joaq';
const PLAN = ['plan', 'nominate', 'sample:seasons'];
const scratch = scratchFolder();
const first = JSON.parse(toJson(await plan('nominate', 'sample:seasons', { account: NOMINATOR })));
const saved = scratch.write('plan.json', first.scenario);
const list = first.targets.join(',');

test.for([
  ['a scenario', ['--scenario', saved]],
  ['a flag', ['--nominate', `${NOMINATOR}@${list}`]],
])('a plan is against the list on chain, though %s sets another', async ([, change]) => {
  const again = await phragmenJson(...PLAN, '--account', NOMINATOR, ...change);
  expect(first.calls).toHaveLength(1);
  expect(again).toMatchObject({ calls: first.calls, present: first.present, added: first.added });
  const { stdout } = await phragmen(...PLAN, '--account', NOMINATOR, ...change);
  expect(stdout).toMatch(/^Nominate these.*is not on chain/s);
});

test('the stake that comes with such a list still counts, and so do the other changes', async () => {
  const changes = ['--nominate', `${NOMINATOR}=9000@${list}`, '--chill', first.targets[0]];
  const again = await phragmenJson(...PLAN, '--account', NOMINATOR, ...changes);
  expect(again).toMatchObject({ stake: '9000000000000000', present: { targets: first.present.targets } });
  expect(again.targets).not.toContain(first.targets[0]);
  expect(again.calls).toMatchObject([{ signer: NOMINATOR, bonds: null }]);
});

test('an account that only a change makes is planned for as a new one', async () => {
  const { calls } = await phragmenJson(...PLAN, '--stake', 5000);
  const change = `me=5000@${calls[0].targets.join(',')}`;
  expect(await phragmenJson(...PLAN, '--account', 'me', '--nominate', change)).toMatchObject({ calls });
});
