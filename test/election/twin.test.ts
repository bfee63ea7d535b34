import { expect, test } from 'vitest';
import { electIndexed } from '../../src/election/elect.js';
import { elect } from '../../src/election/index.js';
import { amendElection, indexElection } from '../../src/election/numeric/indexed.js';
import { resolveMethod } from '../../src/election/options.js';
import { eachIteration } from '../../src/election/rounding/each-iteration.js';
import { toExposures } from '../../src/election/rounding/exposures.js';
import { forElections } from '../support/elections.js';
import { twinElect } from './twin.js';

test.for([
  ['seq-phragmen', 'signed'],
  ['seq-phragmen', 'unsigned'],
  ['seq-phragmen', 'classic'],
  ['phragmms', 'signed'],
])('%s with the %s miner equals the rules written out in BigInt', ([algorithm, miner]) => {
  forElections(300, {}, (election, random) => {
    const options = {
      algorithm,
      miner,
      iterations: random.pick([0, 1, 3, 12]),
      reduce: random.pick([true, false]),
    };
    expect(elect(election, options).winners).toEqual(twinElect(election, options));
  });
});

test('so does an election that no chain holds: voters with no stake, and candidates who nominate', () => {
  forElections(200, {}, (election, random) => {
    election.voters = election.voters.map((voter) => ({
      id: voter.id,
      stake: random.fraction() < 0.2 ? 0n : voter.stake,
      targets: [...voter.targets, random.pick(election.candidates)],
    }));
    const options = {
      algorithm: random.pick(['seq-phragmen', 'phragmms']),
      miner: 'signed',
      iterations: 2,
      reduce: true,
    };
    expect(elect(election, options).winners).toEqual(twinElect(election, options));
  });
});

test('eachIteration gives at each step what that many iterations give', () => {
  forElections(60, {}, (election) => {
    for (const { iterations, round } of eachIteration(indexElection(election))) {
      for (const reduce of [true, false]) {
        expect(toExposures(round('signed', reduce)).winners).toEqual(
          elect(election, { iterations, reduce }).winners,
        );
      }
      if (iterations === 4) break;
    }
  });
});

test('an amended election is the same as one indexed afresh', () => {
  forElections(100, {}, (election, random) => {
    const gone = random.integer(0, election.voters.length - 1);
    const added = { id: 'new', stake: election.voters[0].stake, targets: election.candidates.slice(0, 3) };
    const amended = amendElection(indexElection(election), [gone], [added]);
    const afresh = { ...election, voters: [...election.voters.toSpliced(gone, 1), added] };
    expect(electIndexed(amended, resolveMethod({}))).toEqual(elect(afresh));
  });
});
