import { handleJobs } from '../host/job-thread.js';
import type { Progress } from '../messages/progress.js';
import { JOBS, type JobRequest } from './jobs.js';

handleJobs<JobRequest, unknown, Progress>(({ name, input, options }, onProgress) =>
  JOBS[name](input as never, { ...options, onProgress }),
);
