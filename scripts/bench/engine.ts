import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Recipe } from '../../src/index.js';
import { ROOT } from '../support/recordings.js';
import type { Inputs } from './inputs.js';
import {
  firstCall,
  inMs,
  laterCall,
  measure,
  printCost,
  printHeading,
  printMemory,
  printRow,
  printSpeedUp,
  repeat,
  timeMiner,
  type Measurement,
} from './harness.js';

export const USUAL: Recipe = { algorithm: 'seq-phragmen', iterations: 10, reduce: false };

export function benchEngine({ election, plainFile, tiesFile, snapshotFile }: Inputs, rounds: number): void {
  /** In turns, so that a slow spell of the machine falls on both. */
  const race = (recipe: Recipe, calls: number, processes: number): { ours: Measurement[]; miner: number } => {
    const pairs = repeat(rounds, () => ({
      miner: timeMiner(election, recipe),
      ours: repeat(processes, () => measure('elect', calls, plainFile, JSON.stringify(recipe))),
    }));
    if (pairs.some(({ miner, ours }) => ours.some(({ answer }) => answer !== miner.answer))) {
      throw new Error(`The engine and the miner disagree on ${JSON.stringify(recipe)}.`);
    }
    return {
      ours: pairs.flatMap(({ ours }) => ours),
      miner: Math.min(...pairs.map(({ miner }) => miner.ms)),
    };
  };

  printHeading('Engine', 'Rust miner');
  const usual = race(USUAL, 12, 2);
  printSpeedUp('`elect`, 10 iterations, first call', firstCall(usual.ours), usual.miner, 20);
  printSpeedUp('The same, a later call', laterCall(usual.ours), usual.miner, 50);
  const reduced = race({ ...USUAL, reduce: true }, 1, 3);
  printSpeedUp('With reduction, first call', firstCall(reduced.ours), reduced.miner, 30);
  for (const iterations of [2, 10]) {
    const mms = race({ algorithm: 'phragmms', iterations, reduce: false }, 1, 1);
    printSpeedUp(
      `PhragMMS, ${iterations} iterations`,
      firstCall(mms.ours),
      mms.miner,
      iterations === 10 ? 20 : 8,
    );
  }
  printSpeedUp(
    'Winners only, already indexed',
    laterCall(repeat(rounds, () => measure('winners', 30, plainFile))),
    usual.miner,
    300,
  );
  for (const [kind, file] of [
    ['snapshot', snapshotFile],
    ['plain election', plainFile],
  ]) {
    printSpeedUp(
      `The whole \`phragmen predict\` process, on a ${kind}`,
      Math.min(...repeat(rounds, () => timePredict(file))),
      usual.miner,
      5,
    );
  }
  printCost(
    'The whole `phragmen predict --odds` process, solvers included',
    Math.min(...repeat(rounds, () => timePredict(snapshotFile, '--odds'))),
    usual.miner,
    3,
  );

  printHeading('Other inputs', 'Usual input');
  const [plain, ties] = inTurns(rounds, ['elect', 12, plainFile, '{}'], ['elect', 12, tiesFile, '{}']);
  printCost('Mostly exact ties, first call', firstCall(ties), firstCall(plain), 3);
  printCost('The same, a later call', laterCall(ties), laterCall(plain), 3);
  const maxMin = repeat(rounds, () => measure('elect', 1, plainFile, '{"weights":"max-min"}'));
  printRow('Exact max-min weights, first call', inMs(firstCall(maxMin)), '', '');
  benchGrowth(rounds);
}

export function benchGrowth(rounds: number): void {
  printHeading('Ten times the size, first call', "Polkadot's size");
  const grow = (work: string, atMost: number, job: (scale: number) => Job): Measurement[] => {
    const [once, tenfold] = inTurns(rounds, job(1), job(10));
    printCost(work, firstCall(tenfold), firstCall(once), atMost);
    return [...once, ...tenfold];
  };
  const reduced = grow('`elect`, reduced', 20, (scale) => [
    'elect-generated',
    1,
    'usual',
    scale,
    '{"reduce":true}',
  ]);
  printMemory('Its whole process, at the peak', reduced, 1024);
  grow('`elect`, mostly exact ties', 15, (scale) => ['elect-generated', 1, 'mostly-ties', scale, '{}']);
  grow('`elect`, nothing but ties', 15, (scale) => ['elect-generated', 1, 'all-ties', scale, '{}']);
  const plans = grow('`plan stake`', 15, (scale) => ['stake-generated', 1, scale]);
  if (plans.some(({ answer }) => !(Number(answer) > 0)))
    throw new Error('The validator needed no plan, so its time says nothing.');
}

/** The arguments of one measurement. */
type Job = Parameters<typeof measure>;

/** In turns, so that a slow spell of the machine falls on all. */
function inTurns(rounds: number, ...jobs: Job[]): Measurement[][] {
  const turns = repeat(rounds, () => jobs.map((job) => measure(...job)));
  return jobs.map((_, at) => turns.map((turn) => turn[at]));
}

function timePredict(...words: string[]): number {
  const started = performance.now();
  execFileSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), 'predict', ...words], { stdio: 'pipe' });
  return performance.now() - started;
}
