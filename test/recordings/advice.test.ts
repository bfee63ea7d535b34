import { expect, test } from 'vitest';
import { explain, plan, predict, simulate } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { stakeReport } from '../../src/report/plan-stake/plan-stake.js';
import { textOf } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { accountsOf, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { codesOf, readChain } from '../support/snapshots.js';

const hub = sharedRecording('hub');
const answers = sharedAnswers('hub');

test('in era 6 of hub, those shut out had no seat, and those seated in their place had one', async () => {
  const era = await readChain(hub, { era: 6 });
  const ours = idsOf((await predict(era, { reduce: true })).winners);
  const theirs = idsOf((await predict(era)).winners);
  const shutOut = ours.filter((id) => !theirs.includes(id));
  const seated = theirs.filter((id) => !ours.includes(id));
  expect([shutOut.length, seated.length]).toEqual([2, 2]);
  for (const id of shutOut) {
    expect(textOf(explanationReport(await explain(id, era)))).toMatch(
      /^.*(lost its|loses its|won no|has no) seat.*era 6[^]*! Our own run would elect it/,
    );
  }
  for (const id of seated) {
    const stored = answers[6].winners.find((winner) => accountOf(winner.id) === accountOf(id));
    expect(await explain(id, era)).toMatchObject({
      wins: true,
      total: BigInt(stored.total),
      ourRun: { wins: false },
    });
  }
});

test.for([3, 4, 7])('a plan on era %d of hub follows the recipe that the chain took', async (number) => {
  const era = await readChain(hub, { era: number });
  const { recipe, miner, winners, waiting } = await predict(era);
  expect(accountsOf(winners)).toEqual(accountsOf(answers[number].winners));
  const result = await plan('stake', era, { validator: waiting[0].id });
  expect([result.basis, result.wins]).toEqual(['chain', false]);
  expect(codesOf(result.warnings)).not.toContain('outcome-differs');
  const asMined = { ...recipe, miner, ...(miner === 'unsigned' && { unsignedPages: 4 }) };
  const { entered, left } = await simulate(era, { scenario: result.scenario, ignoreRules: true, ...asMined });
  expect([entered.includes(result.validator), left]).toEqual([true, result.displaces]);
});

test('on polkadot-2020, those who lack one planck are told that they tie', async () => {
  const read = await readChain(sharedRecording('polkadot-2020'), {}, { head: 'era1.before' });
  const close = (await predict(read)).waiting.filter(({ shortfall }) => shortfall === 1n);
  expect(close.length).toBeGreaterThanOrEqual(4);
  for (const { id } of close) {
    expect(textOf(stakeReport(await plan('stake', read, { validator: id, trials: 0 })))).toMatch(
      /! It ties with .* order of candidates/,
    );
  }
  expect(textOf(explanationReport(await explain(close[0].id, read)))).toMatch(/It ties with/);
});
