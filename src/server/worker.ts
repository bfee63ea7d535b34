// The thread that reads the source and computes, so that the one that listens is never held up.
import { parentPort, workerData } from 'node:worker_threads';
import { nodeUrlOf } from '../chain/endpoint.js';
import { NodeError } from '../chain/errors.js';
import { ElectionError } from '../election/errors.js';
import { parseJson } from '../files/json.js';
import { isRecord } from '../files/schema.js';
import { InputError, messageOf } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { snapshot } from '../operations/snapshot.js';
import { loadFile } from '../operations/source.js';
import type { Answer, Job, WorkerSetup } from './job.js';
import type { Served } from './route.js';
import { ROUTES } from './routes.js';

/** About a block. Requests in quick succession share one read of the head. */
const HEAD_IS_FRESH_MS = 6_000;

function open({ source: named, nodeOptions }: WorkerSetup): Served {
  const isNode = typeof named === 'string' && nodeUrlOf(named) !== null;
  const source = named === undefined || isNode ? named : loadFile(named);
  let latest: { key: string; until: number; read: Snapshot } | null = null;
  return {
    source,
    nodeOptions,
    async snapshot({ at, era }) {
      const key = `${at} ${era}`;
      if (latest?.key !== key || performance.now() > latest.until) {
        const read = await snapshot(source, { ...nodeOptions, at, era });
        // Only a hash names one block for good.
        latest = {
          key,
          read,
          until: isNode && !at?.startsWith('0x') ? performance.now() + HEAD_IS_FRESH_MS : Infinity,
        };
      }
      return latest.read;
    },
  };
}

let served: Served | undefined;

async function run({ path, query, body }: Job): Promise<string> {
  served ??= open(workerData as WorkerSetup);
  const route = ROUTES.find((candidate) => candidate.path === path);
  if (!route) return (await served.snapshot({})).status;
  const json = body.trim() === '' ? {} : parseJson(body);
  if (!isRecord(json)) throw new InputError('The body must be a JSON object.');
  return route.answer({ ...json, ...query }, served);
}

function answerFor(error: unknown): Answer {
  const isTheirs = error instanceof InputError || error instanceof ElectionError;
  return { status: isTheirs ? 400 : error instanceof NodeError ? 502 : 500, text: messageOf(error) };
}

parentPort?.on('message', (job: Job) => {
  void run(job)
    .then((text): Answer => ({ status: 200, text }), answerFor)
    .then((answer) => parentPort?.postMessage(answer));
});
