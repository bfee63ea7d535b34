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
  printSpeedUp('`elect`, 10 iterations, first call', firstCall(usual.ours), usual.miner, 10);
  printSpeedUp('The same, a later call', laterCall(usual.ours), usual.miner, 30);
  const reduced = race({ ...USUAL, reduce: true }, 1, 3);
  printSpeedUp('With reduction, first call', firstCall(reduced.ours), reduced.miner, 30);
  const mms = race({ algorithm: 'phragmms', iterations: 2, reduce: false }, 1, 1);
  printSpeedUp('PhragMMS, 2 iterations', firstCall(mms.ours), mms.miner, 4);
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
      2,
    );
  }

  printHeading('Other inputs', 'Usual input');
  /** In turns too. Each gives the arguments of one measurement. */
  const inTurns = (...jobs: Parameters<typeof measure>[]): Measurement[][] => {
    const turns = repeat(rounds, () => jobs.map((job) => measure(...job)));
    return jobs.map((_, at) => turns.map((turn) => turn[at]));
  };
  const [plain, ties] = inTurns(['elect', 12, plainFile, '{}'], ['elect', 12, tiesFile, '{}']);
  printCost('Mostly exact ties, first call', firstCall(ties), firstCall(plain), 3);
  printCost('The same, a later call', laterCall(ties), laterCall(plain), 3);
  const [once, tenfold] = inTurns(
    ['elect-generated', 1, 1, '{"reduce":true}'],
    ['elect-generated', 1, 10, '{"reduce":true}'],
  );
  printCost('Ten times the size, reduced, first call', firstCall(tenfold), firstCall(once), 20);
  printMemory('Its whole process, at the peak', tenfold, 1024);
  const maxMin = repeat(rounds, () => measure('elect', 1, plainFile, '{"weights":"max-min"}'));
  printRow('Exact max-min weights, first call', inMs(firstCall(maxMin)), '', '');
}

function timePredict(file: string): number {
  const started = performance.now();
  execFileSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), 'predict', file], { stdio: 'pipe' });
  return performance.now() - started;
}
