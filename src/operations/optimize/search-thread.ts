import { parentPort, workerData } from 'node:worker_threads';
import { search } from '../../analysis/optimize/search.js';
import type { SearchTask } from '../../analysis/optimize/types.js';

search(workerData as SearchTask, (discovery) => parentPort?.postMessage(discovery));
