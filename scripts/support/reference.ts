import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Election, Recipe } from '../../src/election/index.js';
import type { Answer } from './answers.js';

const FOLDER = fileURLToPath(new URL('../reference/', import.meta.url));

export type ReferenceRequest = Election & Recipe & { unsigned?: boolean; timeOnly?: boolean };

export type ReferenceAnswer = Answer & { mineMs: number; error?: string };

/** Takes several minutes the first time, and nothing after. */
export function buildReference(): void {
  try {
    execFileSync('cargo', ['build', '--release', '--quiet'], { cwd: FOLDER, stdio: 'inherit' });
  } catch (cause) {
    throw new Error('Could not build scripts/reference. It needs Rust and cargo.', { cause });
  }
}

export function askReference(requests: readonly ReferenceRequest[]): ReferenceAnswer[] {
  const inDigits = (_key: string, value: unknown): unknown =>
    typeof value === 'bigint' ? `${value}` : value;
  const input = requests.map((request) => `${JSON.stringify(request, inDigits)}\n`).join('');
  const output = execFileSync(`${FOLDER}target/release/reference`, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as ReferenceAnswer);
}
