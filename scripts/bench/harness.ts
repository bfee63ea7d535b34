import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Recipe, Score } from '../../src/index.js';
import { askReference } from '../support/reference.js';
import type { GeneratedElection } from './elections.js';

export interface Measurement {
  /** The first call in the process, and then each later one. */
  ms: number[];
  peakMegabytes: number;
  /** What the work gave, to check that it did the job. */
  answer: string;
}

export const scoreInWords = ({
  minimalStake,
  sumStake,
  sumStakeSquared,
}: Record<keyof Score, bigint | string>): string => `${minimalStake} ${sumStake} ${sumStakeSquared}`;

/** Runs one of `work.ts`'s jobs on the built package, in a process of its own. */
export function measure(job: string, ...args: (string | number)[]): Measurement {
  const script = fileURLToPath(new URL('work.ts', import.meta.url));
  const output = execFileSync(
    process.execPath,
    ['--expose-gc', '--import', 'tsx', script, job, ...args.map(String)],
    { encoding: 'utf8' },
  );
  return JSON.parse(output.trimEnd().split('\n').at(-1) ?? '') as Measurement;
}

export function timeMiner(election: GeneratedElection, recipe: Recipe): { ms: number; answer: string } {
  const [{ mineMs, score, error }] = askReference([{ ...election, ...recipe, timeOnly: true }]);
  if (error) throw new Error(`The Rust miner failed: ${error}`);
  return { ms: mineMs, answer: scoreInWords(score) };
}

export const repeat = <T>(times: number, run: () => T): T[] => Array.from({ length: times }, run);

export const firstCall = (runs: readonly Measurement[]): number => Math.min(...runs.map(({ ms }) => ms[0]));

export const laterCall = (runs: readonly Measurement[]): number =>
  Math.min(...runs.flatMap(({ ms }) => ms.slice(1)));

export const inMs = (ms: number): string =>
  `${ms.toLocaleString('en-US', { maximumFractionDigits: ms < 20 ? 1 : 0 })} ms`;

export function printHeading(title: string, other: string): void {
  console.log(`\n| ${title} | Ours | ${other} | Ratio | Target |\n|---|---|---|---|---|`);
}

export function printRow(
  work: string,
  ours: string,
  theirs: string,
  ratio: string,
  target?: { words: string; isMet: boolean },
): void {
  if (target && !target.isMet) process.exitCode = 1;
  console.log(
    `| ${work} | ${ours} | ${theirs} | ${ratio} | ${target ? `${target.words}${target.isMet ? '' : ', MISSED'}` : ''} |`,
  );
}

export function printSpeedUp(work: string, ours: number, theirs: number, atLeast?: number): void {
  const target =
    atLeast === undefined ? undefined : { words: `${atLeast}×`, isMet: theirs / ours >= atLeast };
  printRow(work, inMs(ours), inMs(theirs), `${(theirs / ours).toFixed(1)}× as fast`, target);
}

export function printCost(work: string, ours: number, usual: number, atMost: number): void {
  printRow(work, inMs(ours), inMs(usual), `${(ours / usual).toFixed(2)}× as long`, {
    words: `under ${atMost}×`,
    isMet: ours / usual < atMost,
  });
}

export function printMemory(work: string, runs: readonly Measurement[], under: number, theirs = ''): void {
  const peak = Math.max(...runs.map(({ peakMegabytes }) => peakMegabytes));
  printRow(work, `${peak} MB`, theirs, '', { words: `under ${under} MB`, isMet: peak < under });
}
