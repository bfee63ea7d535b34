// Runs fresh random elections through the engine and through Parity's crates, and compares all of both answers.
// Usage: npm run differential -- [--count 10000] [--seed N]
import { randomInt } from 'node:crypto';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { elect } from '../src/election/index.js';
import { hasEdge } from '../src/election/score.js';
import { engineAnswer } from './support/answers.js';
import { Random } from './support/random.js';
import {
  askReference,
  buildReference,
  type ReferenceAnswer,
  type ReferenceRequest,
} from './support/reference.js';
import { smallElection } from './support/small-elections.js';

const BATCH = 500;

function requestFor(seed: number): ReferenceRequest {
  const random = new Random(seed);
  const isLarge = random.fraction() < 0.1;
  const election = smallElection(random, isLarge ? { maxCandidates: 60, maxVoters: 400 } : {});
  const algorithm = random.pick(['seq-phragmen', 'seq-phragmen', 'phragmms'] as const);
  const request = {
    ...election,
    algorithm,
    iterations: random.pick([0, 1, 2, 10, 40]),
    reduce: random.pick([true, false]),
    unsigned: algorithm === 'seq-phragmen' && random.fraction() < 0.25,
  };
  // The miner refuses a solution with an unbacked seat, so such seats are taken out of the question.
  const miner = request.unsigned ? 'unsigned' : 'signed';
  return { ...request, seats: elect(election, { ...request, miner }).winners.filter(hasEdge).length };
}

function agrees(request: ReferenceRequest, { winners, score, pjr }: ReferenceAnswer): boolean {
  const ours = engineAnswer(request, { ...request, miner: request.unsigned ? 'unsigned' : 'signed' });
  return isDeepStrictEqual(ours, { winners, score, pjr });
}

const { values } = parseArgs({
  options: { count: { type: 'string', default: '10000' }, seed: { type: 'string' } },
});
const count = Number(values.count);
const firstSeed = Number(values.seed ?? randomInt(2 ** 30));

buildReference();
let differences = 0;
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => firstSeed + done + at);
  const requests = seeds.map(requestFor);
  askReference(requests).forEach((answer, at) => {
    if (agrees(requests[at], answer)) return;
    differences++;
    console.log(`Seed ${seeds[at]} differs${answer.error ? `: the miner says ${answer.error}` : ''}.`);
  });
}
console.log(`${count} elections from seed ${firstSeed}: ${differences} differ.`);
process.exitCode = differences === 0 ? 0 : 1;
