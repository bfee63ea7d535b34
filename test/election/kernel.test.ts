import { cpSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { KERNEL_MODULE, kernelModuleText } from '../../scripts/support/kernel.js';
import { elect } from '../../src/election/index.js';
import { approvalsFit, KERNEL_BOUND, LEAST_APPROVAL } from '../../src/election/kernel/bounds.js';
import { Kernel } from '../../src/election/kernel/kernel.js';
import { indexElection } from '../../src/election/numeric/indexed.js';
import { phragmenScore, seqPhragmen } from '../../src/election/seq-phragmen.js';
import { Allocation } from '../../src/election/weights/allocation.js';
import { electionOf, forElections } from '../support/elections.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { twinElect } from './twin.js';

const scratch = scratchFolder();

/** From the least that has loads which fit, to where sums fall on both sides of the bound. */
const draws = [
  () => 10n ** 12n,
  (random) => BigInt(random.integer(1, 4)) * 10n ** 17n,
  (random) => LEAST_APPROVAL - 2n + random.bits(2),
  (random) => LEAST_APPROVAL + random.bits(random.integer(1, 58)),
  (random) => KERNEL_BOUND / 16n - random.bits(2),
  (random) => KERNEL_BOUND / 4n - 1024n - random.bits(random.integer(1, 59)),
];

const optionsFrom = (random) => ({
  algorithm: random.pick(['seq-phragmen', 'phragmms']),
  miner: 'signed',
  iterations: random.pick([0, 1, 5]),
  reduce: random.pick([true, false]),
});

function takesLoads(election) {
  const indexed = indexElection(election);
  const kernel = Kernel.starting(new Allocation(indexed));
  return kernel?.replayRounds(seqPhragmen(indexed).winners, phragmenScore) && kernel.divideStakes();
}

/** A second copy of the engine, which finds `WebAssembly` to be as given. */
async function engineWith(webAssembly) {
  const copy = mkdtempSync(scratch.path('engine-'));
  cpSync(join(ROOT, 'dist/election'), copy, { recursive: true });
  const engine = await import(join(copy, 'index.js'));
  vi.stubGlobal('WebAssembly', webAssembly);
  engine.elect(electionOf(1, ['a'], { n: [1, 'a'] }));
  vi.unstubAllGlobals();
  return engine;
}

test('the committed kernel is what its source compiles to', { timeout: 120_000 }, () => {
  expect(readFileSync(KERNEL_MODULE, 'utf8')).toBe(kernelModuleText());
});

test('on both sides of its bounds, the result is that of the rules written out in BigInt', () => {
  const seen = { taken: 0, takenWithLargeApproval: 0, refused: 0 };
  forElections(500, { draws }, (election, random) => {
    const options = optionsFrom(random);
    expect(elect(election, options).winners).toEqual(twinElect(election, options));
    if (!takesLoads(election)) seen.refused++;
    else if (approvalsFit(indexElection(election))) seen.taken++;
    else seen.takenWithLargeApproval++;
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test('the weights before any rounding are the same to the planck with no WebAssembly', async () => {
  const portable = await engineWith(undefined);
  forElections(600, { draws, maxCandidates: 30 }, (election) => {
    for (const weights of ['load', 'equal'])
      expect(elect(election, { weights })).toEqual(portable.elect(election, { weights }));
  });
});

test('a page that forbids compiling is asked once, and gets the same results', async () => {
  const Module = vi.fn(function () {
    throw new Error('Refused by the content security policy.');
  });
  const portable = await engineWith({ Module, Instance: WebAssembly.Instance });
  forElections(300, {}, (election, random) => {
    const options = { ...optionsFrom(random), trace: true };
    expect(portable.elect(election, options)).toEqual(elect(election, options));
  });
  expect(Module).toHaveBeenCalledOnce();
});
