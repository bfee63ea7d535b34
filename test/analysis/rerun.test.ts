// An edit for the winners alone must give what the same changes give by a scenario.
import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { Rerun, winnerIds } from '../../src/analysis/rerun/rerun.js';
import { prepareElection } from '../../src/analysis/run/prepared-election.js';
import { Queue } from '../../src/analysis/state/queue.js';
import { SAMPLES } from '../../src/host/samples.js';
import { snapshot } from '../../src/index.js';
import { selectVoters } from '../../src/model/voter-limit.js';
import { account } from '../support/mock-chain.js';
import { randomChain, RECIPES } from '../support/random-chain.js';
import { plain } from '../support/snapshots.js';

function randomEdit(random, source, rate) {
  const { entries } = Queue.of(source);
  const { candidates } = source.input;
  const some = (list, part) => list.filter(() => random.fraction() < part);
  const joining = some(['j1', 'j2', 'j3'].map(account), 0.15);
  const stake = () => (random.pick(entries).stake * BigInt(random.integer(1, 6))) / 3n + 1n;
  const targets = () =>
    Array.from({ length: random.integer(0, 3) }, () => random.pick([...candidates, ...joining]));
  const moves = [
    ({ id }) => ({ id, stake: 0n }),
    ({ id }) => ({ id, stake: stake() }),
    ({ id }) => ({ id, targets: targets() }),
    ({ id }) => ({ id, stake: stake(), targets: targets() }),
    (_, at) => ({ id: `newcomer-${at}`, stake: stake(), targets: targets() }),
  ];
  return {
    voters: [
      ...some(entries, rate).map((entry, at) => random.pick(moves)(entry, at)),
      ...some(joining, 0.7).map((id) => ({ id, stake: stake(), targets: [id] })),
    ],
    withdrawn: some(candidates, rate / 3),
    joining,
    seats: random.pick([undefined, undefined, random.integer(1, candidates.length)]),
  };
}

function expectSameAsScenario(rerun, edit, label) {
  const exact = rerun.exactly(edit);
  const winners = winnerIds(exact);
  expect(rerun.winners(edit), label).toEqual(winners);
  const isIn = new Set(exact.election.voters.map(({ id }) => id));
  const isNominator = ({ id }) =>
    ![...rerun.prepared.snapshot.validators.map((each) => each.id), ...edit.joining].includes(id);
  expect(
    rerun.admits(edit).filter((_, at) => isNominator(edit.voters[at])),
    label,
  ).toEqual(edit.voters.filter(isNominator).map(({ id }) => isIn.has(id)));
  if (
    edit.withdrawn.length + edit.joining.length === 0 &&
    rerun.prepared.method.recipe.algorithm !== 'phragmms'
  )
    expect(winnerIds({ ...exact, election: rerun.election(edit) }), label).toEqual(winners);
}

function withoutBags(chain) {
  const bare = { ...chain, staking: { ...chain.staking, bagThresholds: null } };
  const queue = Queue.of(bare).inOrder(chain.staking.queue.map((entry) => ({ ...entry, bag: null })));
  const { leftOut, ...pages } = selectVoters({ ...chain.staking, queue }, chain.limits);
  return { ...bare, input: { ...chain.input, ...pages }, staking: { ...bare.staking, queue, leftOut } };
}

test('on random chains, with pages, skipped voters and a cut', () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const [made, options] = [randomChain(random), random.pick(RECIPES)];
    const chain = made.status === 'projected' && seed % 3 === 0 ? withoutBags(made) : made;
    const rerun = new Rerun(prepareElection(chain, options), options);
    for (let run = 0; run < 6; run++)
      expectSameAsScenario(rerun, randomEdit(random, chain, 0.3), `seed ${seed}, run ${run}`);
  }
});

test('on the sample, with a tenth of its stakers moving', async () => {
  const sample = await snapshot(SAMPLES.next);
  const random = new Random(1);
  const rerun = new Rerun(prepareElection(sample, {}));
  for (let run = 0; run < 15; run++)
    expectSameAsScenario(rerun, randomEdit(random, sample, 0.1), `run ${run}`);
});

test('late ties are decided by exact scores, with the reserve partly empty', () => {
  const names = Array.from({ length: 40 }, (_, at) => `c${at}`);
  const votes = names.map((name, at) => [`v${at}`, [at < 30 ? 1000 - at : 50, name, names[at % 30]]]);
  const source = plain(36, names, Object.fromEntries(votes));
  const rerun = new Rerun(prepareElection(source, {}));
  const edit = (count) => ({
    voters: names.slice(-count).map((name) => ({ id: `for ${name}`, stake: 7n, targets: [name, 'c0'] })),
    withdrawn: [],
    joining: [],
  });
  for (const count of [9, 2, 8]) expectSameAsScenario(rerun, edit(count), `${count} added`);
});

test('a nomination of a candidate that joins comes to count', () => {
  const rerun = new Rerun(prepareElection(plain(1, ['A'], { a: [10, 'A'], b: [20, 'B'] }), {}));
  const edits = [{ joining: ['B'] }, { joining: ['C'] }, {}, { joining: ['B'], seats: 2 }];
  expect(edits.map((edit) => rerun.winners(edit))).toEqual([['B'], ['A'], ['A'], ['B', 'A']]);
  expect(winnerIds({ ...rerun.prepared, election: rerun.election(edits[0]) })).toEqual(['B']);
});
