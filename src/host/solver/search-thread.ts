import { parentPort, workerData } from 'node:worker_threads';
import { search } from '../../analysis/solvers/search.js';
import type { SearchTask } from '../../analysis/solvers/types.js';
import { loadHighs } from './highs.js';

await search(workerData as SearchTask, loadHighs, (discovery) => parentPort?.postMessage(discovery));
