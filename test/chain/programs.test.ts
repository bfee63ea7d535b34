// Whole programs on the built package, since a process must end by itself and throw nothing uncaught.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { phragmenJson, start } from '../support/cli.js';
import { ROOT } from '../support/files.js';
import { accountsOf, starter, starterAnswers } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { NEVER } from '../support/replay-waits.js';

const recording = starter();
const head = 'era2.frozen';
const winners = accountsOf(starterAnswers()[2].winners);

const FAULTS = [
  ['a message that is not JSON', 'url', { garbleEvery: 9 }],
  ['a call that hangs', 'httpUrl', { hangEvery: 9 }],
];

test('the command predicts what the chain elected, after the wait that the node asks for', async () => {
  const node = await startNode(recording, { head, refuseFor: 2 });
  const result = await phragmenJson('predict', node.url, '--timeout', NEVER);
  expect(accountsOf(result.winners)).toEqual(winners);
  expect(node.stats.refused).toBe(1);
});

test.for(FAULTS)('a program outlasts %s, and ends by itself', async ([, transport, faults]) => {
  const node = await startNode(recording, { head, ...faults });
  const program = `
    import { predict } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
    const { winners } = await predict('${node[transport]}', { timeout: ${NEVER} });
    console.log(JSON.stringify(winners.map(({ id }) => ({ id }))));`;
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    program,
  ]);
  expect([accountsOf(JSON.parse(stdout)), stderr]).toEqual([winners, '']);
  expect(node.stats.calls).toBeGreaterThan(9);
});

test.for(FAULTS)('serve outlasts %s', async ([, transport, faults]) => {
  const node = await startNode(recording, { head, ...faults });
  const { child, output } = start(['serve', node[transport], '--port', 0, '--timeout', NEVER]);
  const address = () =>
    /http:\/\/\S+?:\d+/.exec((output.stdout + output.stderr).replaceAll(node.httpUrl, ''))?.[0];
  await expect.poll(address).toBeDefined();
  const result = await (await fetch(`${address()}/v1/predict`)).json();
  expect(accountsOf(result.winners)).toEqual(winners);
  expect(node.stats.calls).toBeGreaterThan(9);
  expect(child.exitCode).toBeNull();
});
