import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { JobThread } from '../../src/host/job-thread.js';
import { InputError } from '../../src/messages/errors.js';
import { scratchFolder } from '../support/files.js';

const built = (path) => new URL(`../../dist/${path}`, import.meta.url);
const scratch = scratchFolder();

function startThread() {
  const path = scratch.write(
    'worker.mjs',
    `import { threadId, workerData } from 'node:worker_threads';
    import { handleJobs } from '${built('host/job-thread.js')}';
    import { InputError } from '${built('messages/errors.js')}';
    handleJobs((job, sendUpdate) => {
      sendUpdate(workerData);
      if (job === 'refuse') throw new InputError('No.');
      if (job === 'exit') process.exit();
      if (job === 'crash') return new Promise(() => setTimeout(() => { throw new Error('Crashed'); }));
      while (job === 'spin');
      return threadId;
    });`,
  );
  const thread = new JobThread(pathToFileURL(path).href, 'setup');
  onTestFinished(() => thread.stop());
  return thread;
}

test('a job sends updates, and one that throws keeps its class of error and its thread', async () => {
  const thread = startThread();
  const updates = [];
  const first = await thread.run('id', undefined, (update) => updates.push(update));
  expect(updates).toEqual(['setup']);
  await expect(thread.run('refuse')).rejects.toThrow(InputError);
  expect(await thread.run('id')).toBe(first);
});

test.for([
  ['spin', /aborted/],
  ['crash', /Crashed/],
  ['exit', /no result/],
])('after a job that has to %s, the next gets a new thread', async ([job, cause]) => {
  const thread = startThread();
  const first = await thread.run('id');
  const stop = new AbortController();
  await expect(thread.run(job, stop.signal, () => job === 'spin' && stop.abort())).rejects.toThrow(cause);
  expect(await thread.run('id')).toBeGreaterThan(first);
});
