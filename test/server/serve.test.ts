import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
// The built package, since the server starts a thread from a file beside it.
import { serve } from '../../dist/index.js';
import { parseJson } from '../../src/files/json.js';
import { parseSource } from '../../src/files/source-file.js';
import { SAMPLES } from '../../src/host/samples.js';
import { MAX_QUEUED_JOBS } from '../../src/server/work-queue.js';
import { expectFailure, phragmen, phragmenJson, start } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { starter, starterAnswers } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const recording = starter();
const scratch = scratchFolder();
const ELECTION = scratch.write('election.json', {
  seats: 1,
  candidates: ['A', 'B'],
  voters: [
    { id: 'n', stake: 10, targets: ['A', 'B', 'gone'] },
    { id: 'A', stake: 1, targets: ['A'] },
  ],
});

/** Minutes of work on the sample, against a few requests: a slower machine only widens the gap. */
const SLOW = '/v1/predict?algorithm=phragmms&iterations=10000';

async function serving(source, options) {
  const server = await serve(source, { port: 0, ...options });
  onTestFinished(() => server.close());
  const ask = async (path, body, init = {}) => {
    const post =
      body === undefined
        ? {}
        : { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) };
    const response = await fetch(server.url + path, { ...post, ...init });
    const text = await response.text();
    return { status: response.status, text, json: parseJson(text) };
  };
  return { url: server.url, ask };
}

test("the miner's routes answer as the miner does, and the query wins over the body", async () => {
  const { ask } = await serving((await startNode(recording)).url);
  const block = recording.marks['era2.frozen'];
  const { election, score } = starterAnswers()[2];

  const snapshot = await ask(`/snapshot?block=${block}`);
  expect(snapshot.json.result.config).toEqual({ block_number: block, round: 1, data_source: 'snapshot' });
  expect(parseSource(snapshot.text).input.voters).toEqual(
    election.voters.map((voter) => ({ ...voter, stake: BigInt(voter.stake) })),
  );

  const { result } = (
    await ask(`/simulate?block=${block}`, { block_number: 1, do_reduce: true, overrides: null, unknown: 1 })
  ).json;
  expect(result.run_parameters).toEqual({
    desired_validators: election.seats,
    block_number: block,
    balancing_iterations: 10,
    do_reduce: true,
    algorithm: 'SeqPhragmen',
    overrides: null,
  });
  expect(result.validators.metadata.solution_score.sum_stake_squared).toBe(BigInt(score.sumStakeSquared));
  expect((await ask('/simulate', '')).json.result.validators.metadata.data_source).toBe('staking');
});

test("the miner's overrides keep their big integers", async () => {
  const { ask } = await serving(ELECTION);
  const { result } = (
    await ask(
      '/simulate',
      '{"algorithm":"Phragmms","desired_validators":2,"overrides":{"candidates_include":[["C",9007199254740993]]}}',
    )
  ).json;
  expect(result.validators.results).toEqual([
    {
      account: 'C',
      total_stake: '9007199254740993 planck',
      self_stake: '9007199254740993 planck',
      nominator_count: 0,
      nominators: [],
    },
    {
      account: 'A',
      total_stake: '11 planck',
      self_stake: '1 planck',
      nominator_count: 1,
      nominators: [{ address: 'n', allocated_stake: '10 planck' }],
    },
  ]);
  expect(result.nominators.nominators).toEqual([
    {
      address: 'n',
      stake: '10 planck',
      active_validators: [{ validator: 'A', allocated_stake: '10 planck' }],
      inactive_validators: [],
      waiting_validators: ['B', 'gone'],
    },
  ]);
});

test('our own routes give what --json prints', async () => {
  const { ask } = await serving(undefined);
  const same = async (path, body, ...args) =>
    expect(JSON.parse((await ask(path, body)).text)).toEqual(await phragmenJson(...args));
  await same('/v1/predict?reduce=true&iterations=3', undefined, 'predict', '--reduce', '--iterations', 3);
  await same('/v1/audit', undefined, 'audit');
  await same('/v1/explain?account=pool:1', undefined, 'explain', 'pool:1');
  await same('/v1/simulate', { seats: 61 }, 'simulate', '--seats', 61);
  await same('/v1/plan/stake?waiting=true', undefined, 'plan', 'stake', '--waiting');
  await same('/v1/plan/nominate', { stake: '5000000000000000' }, 'plan', 'nominate', '--stake', 5000);
  await same('/v1/plan/nominate', { stake: '5k UNIT' }, 'plan', 'nominate', '--stake', 5000);
  expect(parseSource((await ask('/v1/snapshot?era=7')).text).status).toBe('decided');
});

test('the OpenAPI description names each route, and each reply has the fields that it promises', async () => {
  const { ask } = await serving(undefined);
  const { paths, components } = (await ask('/openapi.json')).json;
  const { id } = (await ask('/v1/predict')).json.waiting[0];
  const bodies = {
    explain: { account: id },
    backtest: { last: 1, trials: 5 },
    optimize: { time: 0 },
    'plan/stake': { validator: id },
    'plan/spread': { budget: '1M UNIT', validators: [id] },
    'plan/nominate': { stake: '1k UNIT' },
    rewards: { account: starterAnswers()[1].winners[0].id },
  };
  const onNode = await serving((await startNode(starter())).url);
  const resolve = (schema) =>
    schema.$ref
      ? resolve(components.schemas[schema.$ref.split('/').pop()])
      : schema.anyOf
        ? resolve(schema.anyOf[0])
        : schema;
  expect(Object.keys(paths)).toHaveLength(15);
  for (const [path, { get, post }] of Object.entries(paths)) {
    const askIts = ['/v1/rewards', '/v1/backtest'].includes(path) ? onNode.ask : ask;
    const { status, json } = await askIts(path, post && (bodies[path.slice('/v1/'.length)] ?? {}));
    expect([path, status]).toEqual([path, 200]);
    expect(Object.keys(json)).toEqual(
      expect.arrayContaining(
        resolve((post ?? get).responses[200].content['application/json'].schema).required,
      ),
    );
  }
  expect(paths['/v1/predict'].get.parameters).toContainEqual(
    expect.objectContaining({ name: 'iterations', schema: expect.objectContaining({ type: 'integer' }) }),
  );
});

test('it opens no path or URL that a request names', async () => {
  const { ask } = await serving(ELECTION);
  const other = await startNode(recording);
  const file = scratch.write('scenario.json', { changes: [] });
  for (const named of [file, other.httpUrl]) {
    const requests = [
      ['/simulate', { overrides: named }],
      ['/v1/simulate', { scenario: named }],
      ['/v1/plan/spread', { budget: 1, validators: named }],
      ['/v1/audit', { input: named }],
      ['/v1/predict', { source: named }],
      ['/v1/predict', { likeLastEra: true, lastEra: named }],
    ];
    for (const [path, body] of requests) expect((await ask(path, body)).status).toBe(400);
  }
  expect(other.stats.calls).toBe(0);
});

test('a bad request gets its status and a message', async () => {
  const { ask, url } = await serving(ELECTION);
  const outcomes = [
    await ask('/simulate', '{'),
    await ask('/simulate', '['.repeat(99)),
    await ask('/v1/predict?iterations=99999'),
    await ask('/snapshot?block=5'),
    await ask('/nope'),
    await ask('/simulate'),
    await ask('/simulate', ' '.repeat(4 * 2 ** 20 + 1)),
  ];
  expect(outcomes.map(({ status, json }) => [status, typeof json.error])).toEqual(
    [400, 400, 400, 400, 404, 405, 413].map((status) => [status, 'string']),
  );
  const rebound = await new Promise((resolve) =>
    get(`${url}/health`, { headers: { host: 'evil.example' } }, resolve),
  );
  expect(rebound.resume().statusCode).toBe(403);
});

test('it answers during a long computation, bounds its queue, and drops the work of clients that leave', async () => {
  const { ask } = await serving(SAMPLES.next);
  const leave = new AbortController();
  const jobs = async () => (await ask('/health')).json.jobs;
  const slow = Array.from({ length: MAX_QUEUED_JOBS }, () =>
    ask(SLOW, undefined, { signal: leave.signal }).catch(() => 'left'),
  );
  await expect.poll(jobs).toBe(MAX_QUEUED_JOBS);
  expect((await ask('/v1/predict')).status).toBe(503);
  leave.abort();
  expect(new Set(await Promise.all(slow))).toEqual(new Set(['left']));
  await expect.poll(jobs).toBe(0);
  expect((await ask('/v1/predict')).status).toBe(200);
});

test('a node that fails is a 502, without its key', async () => {
  const node = await startNode(recording);
  const { ask } = await serving(`${node.url}/secret-key`);
  await node.close();
  const { status, text } = await ask('/snapshot?block=1');
  expect([status, text.includes('secret')]).toEqual([502, false]);
});

test('the command listens on loopback, refuses a port in use or a bad source, and stops on a signal', async () => {
  const { child, output, ended } = start(['serve', ELECTION, '--port', 0]);
  await expect.poll(() => output.stdout).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+\n/);
  expectFailure(
    await phragmen('serve', ELECTION, '--port', output.stdout.trim().split(':').pop()),
    2,
    /port is in use/,
  );
  expectFailure(await phragmen('serve', 'missing.json', '--port', 0), 2, /no such file/);
  child.kill('SIGTERM');
  expect((await ended).code).toBe(0);
});

test("the miner's overrides may have unknown keys and a voter twice, and its spelling can be had exactly", async () => {
  const { ask } = await serving(ELECTION, { exactMiner: true });
  const overrides = {
    voters_include: [
      ['n', 1, ['A']],
      ['n', 50, ['B']],
    ],
    comment: 'mine',
  };
  const { result } = (await ask('/simulate', { overrides })).json;
  expect(result.validators.results).toMatchObject([{ account: 'B', total_stake: '50 planck' }]);
  expect((await ask('/simulate', {})).json.result.run_parameters).not.toHaveProperty('overrides');
  expect((await ask('/snapshot')).json.result.config.data_source).toBe('Snapshot');
});
