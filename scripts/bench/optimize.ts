// Two minutes of `optimize` on each of three elections, against the best results known for them and against ten seconds.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { shared } from '../support/recordings.js';
import { measure, printHeading, printMemory, printRow } from './harness.js';

/** Leaves time to read the file and to answer within two minutes. */
const SECONDS = 115;

const BRIEF_SECONDS = 10;

/** `known` is a least support that was reached before, over that of an ordinary run. */
const ELECTIONS = [
  { name: 'polkadot-2020', file: 'vectors/polkadot-2020.json.gz', known: 1.136 },
  { name: 'kusama-2020', file: 'recordings/kusama-2020.answers.json.gz', known: 1.233 },
  { name: 'mainnet-shaped', file: 'vectors/mainnet-shaped.json.gz', known: 1.005 },
];

const gain = (ratio: number): string => `${ratio < 1 ? '' : '+'}${(100 * (ratio - 1)).toFixed(2)}%`;

export function benchOptimize(folder: string): void {
  if (!ELECTIONS.every(({ file }) => existsSync(shared(file)))) {
    console.log('\n`optimize` was skipped: it needs the reference material.');
    return;
  }
  printHeading(`\`optimize --time ${SECONDS}\`, over an ordinary run`, 'Known');
  for (const { name, file, known } of ELECTIONS) {
    const cases = JSON.parse(gunzipSync(readFileSync(shared(file))).toString()) as object;
    const [{ election }] = Object.values(cases) as { election: object }[];
    const plainFile = join(folder, `${name}.json`);
    writeFileSync(plainFile, JSON.stringify(election));

    const run = measure('optimize', 1, plainFile, SECONDS);
    const [ordinary, best, bound] = run.answer.split(' ').map(Number);
    printRow(`${name}: least support`, gain(best / ordinary), gain(known), gain(best / ordinary / known), {
      words: 'within 1%',
      isMet: best / ordinary >= 0.99 * known,
    });
    const [, brief] = measure('optimize', 1, plainFile, BRIEF_SECONDS).answer.split(' ').map(Number);
    printRow(`${name}: in ${BRIEF_SECONDS} s`, gain(brief / ordinary), '', gain(brief / best), {
      words: 'within 0.1% of ours',
      isMet: brief >= 0.999 * best,
    });
    printRow(`${name}: bound`, gain(bound / ordinary), '', gain(bound / best), {
      words: 'within 2% of ours',
      isMet: bound <= 1.02 * best,
    });
    printRow(`${name}: time`, `${(run.ms[0] / 1000).toFixed(1)} s`, '', '', {
      words: 'under 120 s',
      isMet: run.ms[0] < 120_000,
    });
    printMemory(`${name}: memory`, [run], 1000);
  }
}
