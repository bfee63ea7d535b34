import { parentPort } from 'node:worker_threads';
import type { AuditRunOptions } from '../analysis/audit/audit.js';
import { messageOf } from '../messages/errors.js';
import type { Progress } from '../messages/progress.js';
import { JOBS, type Jobs } from './jobs.js';

export interface JobRequest {
  name: keyof Jobs;
  input: never;
  options: AuditRunOptions;
}

export type JobMessage =
  { progress: Progress } | { result: unknown } | { error: { name: string; message: string } };

const send = (message: JobMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ name, input, options }: JobRequest) => {
  try {
    send({ result: JOBS[name](input, { ...options, onProgress: (progress) => send({ progress }) }) });
  } catch (error) {
    send({ error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } });
  }
});
