// The thread that reads the source and computes, so that the listening thread never blocks.
import { workerData } from 'node:worker_threads';
import { ElectionError } from '../election/errors.js';
import { parseJson } from '../files/json.js';
import { isRecord } from '../files/schema.js';
import { handleJobs } from '../host/job-thread.js';
import { InputError, messageOf, NodeError } from '../messages/errors.js';
import type { Host } from '../questions/host.js';
import { METRICS_JOB, type Answer, type Job, type WorkerSetup } from './job.js';
import { sampleMetrics } from './metrics-sample.js';
import { loadRoutes } from './routes.js';
import { servedHost } from './served-host.js';

const setup = workerData as WorkerSetup;
const routes = await loadRoutes(setup);
let host: Host | undefined;

async function run({ path, query, body }: Job): Promise<string> {
  host ??= servedHost(setup);
  if (path === METRICS_JOB) return JSON.stringify(await sampleMetrics(host, setup));
  const route = routes.find((candidate) => candidate.path === path);
  if (!route) return (await host.withSource({}, (open) => open.read(undefined, { withToday: false }))).status;
  const json = body.trim() === '' ? {} : parseJson(body);
  if (!isRecord(json)) throw new InputError('The body must be a JSON object.');
  const parameters = Object.entries(query).map(
    ([name, all]) => [name, all.length > 1 ? all : all[0]] as const,
  );
  return route.answer({ ...json, ...Object.fromEntries(parameters) }, host);
}

function answerFor(error: unknown): Answer {
  const isTheirs = error instanceof InputError || error instanceof ElectionError;
  return { status: isTheirs ? 400 : error instanceof NodeError ? 502 : 500, text: messageOf(error) };
}

handleJobs((job: Job) => run(job).then((text): Answer => ({ status: 200, text }), answerFor));
