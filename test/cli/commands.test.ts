// The built command, as a user runs it.
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../../src/files/json.js';
import { SAMPLES } from '../../src/host/samples.js';
import { expectFailure, phragmen, phragmenJson, start } from '../support/cli.js';
import { readJson, scratchFolder } from '../support/files.js';
import { expectExposures, starter, starterAnswers } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const recording = starter();
const scratch = scratchFolder();
const ELECTION = scratch.write('election.json', {
  seats: 2,
  candidates: ['A', 'B', { id: 'C', selfStake: '60' }],
  voters: [{ id: 'n1', stake: '100', targets: ['A', 'B'] }],
});

describe('against the starter recording, over a real socket', () => {
  test.for(['url', 'httpUrl'])('predict equals what the runtime stored, by its %s', async (transport) => {
    const node = await startNode(recording, { head: 'era2.before' });
    const prediction = await phragmenJson('predict', node[transport], '--reduce');
    expect(prediction).toMatchObject({ era: 2, status: 'projected', score: starterAnswers()[2].score });
    expect(prediction.recipe).toEqual({ algorithm: 'seq-phragmen', iterations: 10, reduce: true });
    expectExposures(prediction.winners, starterAnswers()[2].winners);
  });

  test('snapshot saves the same bytes twice, and audit reads them', async () => {
    const { url } = await startNode(recording);
    const [first, second] = ['a.json.gz', 'b.json.gz'].map(scratch.path);
    expect((await phragmen('snapshot', url, '--era', 1, '-o', first)).stdout).toMatch(
      /^Saved the snapshot to .*a\.json\.gz[^]*Outcome +saved too[^]*Starter Hub, era 1 decided/,
    );
    expect(await phragmenJson('snapshot', url, '--era', 1, '-o', second)).toMatchObject({
      era: 1,
      hasOutcome: true,
      file: second,
    });
    expect(readFileSync(first).equals(readFileSync(second))).toBe(true);
    expect((await phragmen('audit', first, '--strict')).code).toBe(0);
  });

  test('a range of eras is one line an era, or an array', async () => {
    const { url } = await startNode(recording);
    expect(
      (await phragmen('audit', url, '--era', '1..2')).stdout.match(/^ +[12] +reproduced .*$/gm),
    ).toHaveLength(2);
    expect(await phragmenJson('audit', url, '--era', '2..2')).toMatchObject([
      { era: 2, verdict: 'reproduced' },
    ]);
  });

  test('an unverified audit exits with 0, or with 1 when strict', async () => {
    const { url } = await startNode(recording, { prune: 256 });
    expect([(await phragmen('audit', url)).code, (await phragmen('audit', url, '--strict')).code]).toEqual([
      0, 1,
    ]);
  });

  test('watch prints a JSON line for each event, and Ctrl-C ends it cleanly', async () => {
    const { url } = await startNode(recording, { head: 'era1.frozen' });
    const { child, output, ended } = start(['watch', url, '-o', scratch.path('watched'), '--json']);
    await expect.poll(() => output.stdout).toMatch(/predicted.*\n/);
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    expect([
      code,
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).event),
    ]).toEqual([0, ['saved', 'predicted']]);
  });

  test.for(['url', 'httpUrl'])(
    'a proxy that now and then answers in plain text is survived, by its %s',
    async (transport) => {
      const node = await startNode(recording, { garbleEvery: 20 });
      expect((await phragmenJson('predict', node[transport], '--timeout', 9999)).era).toBe(3);
    },
  );

  test('a node that hangs or is dead gets one line and exit 3, without its key, and nothing is written', async () => {
    const node = await startNode(recording, { hangEvery: 1 });
    const output = scratch.path('never.json');
    expectFailure(await phragmen('snapshot', node.httpUrl, '--timeout', 0.5, '-o', output), 3, /no progress/);
    await node.close();
    expectFailure(
      await phragmen('snapshot', `${node.url}/secret-key`, '-o', output),
      3,
      /^(?!.*secret).*nothing listens/,
    );
    expect(existsSync(output)).toBe(false);
  });
});

test('with no source, predict and audit use the samples, say so, and fit one screen', async () => {
  for (const command of ['predict', 'audit']) {
    const { code, stdout, stderr } = await phragmen(command);
    expect([code, stdout.split('\n').length <= 40, stdout.includes('\x1b')]).toEqual([0, true, false]);
    expect(stderr).toMatch(/sample.*synthetic/);
  }
});

test('an infeasible outcome exits with 1', async () => {
  const file = readJson(SAMPLES.finished);
  file.outcome.exposures[0].total += '0';
  const { code, stdout } = await phragmen('audit', scratch.write('altered.json', file));
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^Era 7.*infeasible.*\n! Breach: /)]);
});

test('each part of the method is on the command line', async () => {
  const totals = async (...flags) =>
    (await phragmenJson('predict', ELECTION, ...flags)).winners.map(({ total }) => total).join();
  expect(await totals('--weights', 'equal')).toBe('60,60');
  expect(await totals('--weights', 'load', '--seats', 3)).toBe('50,60,50');
  expect(
    await phragmenJson(
      'predict',
      ELECTION,
      '--weights',
      'max-min',
      '--epsilon',
      '1e-9',
      '--algorithm',
      'phragmms',
      '--trace',
      '--pjr',
      '--incentive-fraction',
      '1/4',
    ),
  ).toMatchObject({
    certificate: { winners: ['C'], bound: '60' },
    rounds: [{ winner: { id: 'A' }, runnerUp: { id: 'B' } }, { winner: { id: 'C' } }],
    pjr: { passes: true },
    incentive: { fraction: 0.25, referenceSupport: '60' },
  });
  expect((await phragmenJson('predict', '--miner', 'unsigned')).voters).toBe(4 * 64);
});

test('simulate has a flag for each common change, and echoes the amounts', async () => {
  const flags = [
    '--validate',
    'X=1.5k',
    '--nominate',
    'm=70@B,X',
    '--bond',
    'C=1',
    '--unbond',
    'n1=2',
    '--chill',
    'A',
    '--chill-under',
    0,
    '--seats',
    3,
  ];
  const saved = scratch.path('flags.json');
  const simulation = await phragmenJson('simulate', ELECTION, ...flags, '--save', saved);
  expect(simulation).toMatchObject({ entered: ['X', 'B'], left: ['A'], score: { sumStake: '1729' } });
  expect((await phragmenJson('simulate', ELECTION, '--scenario', saved)).winners).toEqual(simulation.winners);
  const stakes = await phragmenJson(
    'simulate',
    ELECTION,
    '--bond',
    'X=1',
    '--validate',
    'X=2',
    '--nominate',
    'y@A',
    '--bond',
    'y=4',
  );
  expect(stakes.placements.map(({ stake }) => stake)).toEqual(['3', '4']);
  expect((await phragmen('simulate', ELECTION, '--validate', 'X=1.5k')).stdout).toContain(
    'validates with 1,500 planck',
  );
  expect(
    (
      await phragmen(
        'simulate',
        ELECTION,
        '--scenario',
        saved,
        '--scenario',
        scratch.write('b.csv', 'm,200,B'),
      )
    ).stdout,
  ).toMatch(/flags\.json +3 +2 +1.*\n +b\.csv +2 +1 +1/);
});

test('--save keeps the least amount and says so, and --save-safe keeps the safe one', async () => {
  const [least, safest] = [scratch.path('least.json'), scratch.path('safe.json')];
  const asked = [
    'plan',
    'stake',
    'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq',
    'sample:next',
    '--trials',
    20,
  ];
  expect((await phragmen(...asked, '--save', least)).stdout).toMatch(/saved scenario is the tightest plan/);
  const { amount, safe } = await phragmenJson(...asked, '--save-safe', safest);
  expect(await phragmenJson(...asked, '--scenario', least)).toMatchObject({ changes: [{ stake: amount }] });
  expect(await phragmenJson(...asked, '--scenario', safest)).toMatchObject({
    changes: [{ stake: safe.amount }],
    odds: { outlook: 'safe' },
  });
  expectFailure(
    await phragmen('plan', 'stake', 'B', ELECTION, '--trials', 0, '--save-safe', safest),
    2,
    /needs trials/,
  );
});

test('a plan can be saved, and its scenario does what it said', async () => {
  const saved = scratch.path('plan.json');
  expect(await phragmenJson('plan', 'stake', 'B', ELECTION, '--save', saved)).toMatchObject({
    validator: 'B',
    amount: '1',
    displaces: ['A'],
  });
  expect(await phragmenJson('simulate', ELECTION, '--scenario', saved)).toMatchObject({
    entered: ['B'],
    left: ['A'],
  });
  expect(await phragmenJson('plan', 'stake', '--waiting', ELECTION)).toMatchObject([
    { validator: 'B', amount: '1' },
  ]);
  expect((await phragmen('plan', 'stake', '--waiting', ELECTION, '--seats', 3)).stdout).toMatch(
    /^No candidate is waiting/,
  );
  const spread = await phragmenJson(
    'plan',
    'spread',
    ELECTION,
    '--budget',
    30,
    '--validators',
    scratch.write('list.txt', 'A\nB'),
  );
  expect(spread).toMatchObject({ elected: ['A', 'B'], displaces: ['C'] });
});

test("predict writes the staking miner's two files", async () => {
  await phragmenJson('predict', '--miner-files', scratch.path('miner'));
  const [validators, { nominators }] = ['validators', 'nominators'].map((name) =>
    parseJson(readFileSync(scratch.path(`miner/${name}_prediction.json`), 'utf8')),
  );
  const { score } = await phragmenJson('predict');
  expect(validators.metadata).toMatchObject({
    desired_validators: 60,
    data_source: 'staking',
    solution_score: { sum_stake: BigInt(score.sumStake) },
  });
  const totals = validators.results.map(({ total_stake }) => parseFloat(total_stake));
  expect(totals).toEqual(totals.toSorted((a, b) => b - a));
  const {
    account,
    nominators: [first],
  } = validators.results[0];
  expect(nominators.find(({ address }) => address === first.address).active_validators).toContainEqual({
    validator: account,
    allocated_stake: first.allocated_stake,
  });
  expect(nominators.map(({ address }) => address)).not.toContain(account);
});

test.for([
  [[], /Give a command/],
  [['predct'], /Did you mean predict/],
  [['plan', 'sprad'], /Did you mean spread/],
  [['predict', '--reduc'], /Unknown argument: reduc/],
  [['predict', 'a.json', 'wss://node.example/secret-key'], /Unknown argument: wss:\/\/node\.example\.? See/],
  [['predict', '--iterations', '1e3'], /whole number/],
  [['predict', '--iterations', '99999'], /limit is 10000/],
  [['predict', '--seats', '1', '--seats', '2'], /given twice/],
  [['predict', '--seats'], /seats/],
  [['predict', '--algorithm', 'stv'], /one of seq-phragmen, phragmms/],
  [['predict', '--json', '--csv'], /Choose one/],
  [['predict', '--at', '5'], /holds only block/],
  [['predict', '--timeout', '0'], /timeout/],
  [['predict', 'ftp://node.example/x'], /starts with ws/],
  [['predict', 'polkadto'], /no such file.*polkadot/],
  [['predict', '--html', '/nonexistent/a.html'], /Cannot write/],
  [['audit', '--era', '7..3'], /backwards/],
  [['audit', SAMPLES.next], /no outcome to audit/],
  [['snapshot', 'a.json'], /output/],
  [['simulate', '--nominate', 'x'], /ACCOUNT=STAKE@TARGET/],
  [['simulate', '--validate', 'x=15000000000000000'], /larger than any stake.*planck/],
  [['simulate', '--nominate', 'x=5@typo'], /"typo" is neither an address/],
  [['predict', ELECTION, '--html', ELECTION], /would overwrite/],
  [['plan', 'stake', 'B', ELECTION, '--save', `${scratch.folder}/./election.json`], /would overwrite/],
  [['plan', 'stake'], /either a validator or --waiting/],
  [['plan', 'nominate', '--stake', '5 DOT'], /unknown unit/],
])('%j gets one line and exit 2', async ([args, message]) => {
  expectFailure(await phragmen(...args), 2, message);
});

test.for([
  'predict',
  'audit',
  'snapshot',
  'explain',
  'simulate',
  'plan stake',
  'plan spread',
  'plan nominate',
  'watch',
  'serve',
])('%s --help has examples', async (command) => {
  const { code, stdout } = await phragmen(...command.split(' '), '--help');
  expect([code, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples:\\n +phragmen ${command}`))]);
});

test('the shell can complete commands and flags', async () => {
  expect((await phragmen('completion')).stdout).toContain('--get-yargs-completions');
  expect((await phragmen('--get-yargs-completions', 'phragmen', 'audit', '--str')).stdout).toMatch(
    /^--strict/m,
  );
});

test('a closed pipe is no error', async () => {
  const { child, ended } = start(['predict', SAMPLES.next, '--json']);
  child.stdout.once('data', () => child.stdout.destroy());
  const { code, stderr } = await ended;
  expect([code, /EPIPE|phragmen:/.test(stderr)]).toEqual([0, false]);
});

test('a terminal gets colour unless NO_COLOR is set, and progress on a long read', async () => {
  const pretend = ['--import', 'data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true'];
  const onTerminal = (env, ...args) =>
    start(args, { nodeFlags: pretend, env: { TERM: 'xterm', ...env } }).ended;
  expect((await onTerminal({}, 'audit')).stdout).toContain('\x1b[1;32m');
  expect((await onTerminal({ NO_COLOR: '1' }, 'audit')).stdout).not.toContain('\x1b');
  const { url } = await startNode(recording, { latency: 100 });
  expect((await onTerminal({}, 'predict', url)).stderr).toMatch(/Reading storage entries: \d+/);
});

test('a socket is loaded only for a node, and @polkadot/api or a proxy not even then', async () => {
  const runWithout = (packages, ...args) => {
    const hook = scratch.write(
      'hook.mjs',
      `export const resolve = (name, context, next) => { if (${packages}.test(name)) throw new Error('loaded it'); return next(name, context); };`,
    );
    const register = `data:text/javascript,import { register } from 'node:module'; register('file://${hook}');`;
    return start(args, { nodeFlags: ['--import', register] }).ended;
  };
  const { url } = await startNode(recording);
  for (const args of [['predict'], ['audit'], ['explain', 'pool:1']])
    expect((await runWithout(/^(ws|@polkadot\/api)$/, ...args)).stdout).toMatch(/era \d+ \w+, block/);
  expect((await runWithout(/^ws$/, 'predict', url)).stderr).toMatch(/loaded it/);
  expect((await runWithout(/^@polkadot\/api$|proxy-agent/, 'predict', url)).stdout).toMatch(
    /era \d+ \w+, block/,
  );
});
