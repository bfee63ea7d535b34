import { parentPort, workerData } from 'node:worker_threads';
import { search } from '../../analysis/optimize/search.js';
import type { SearchTask } from '../../analysis/optimize/types.js';
import { loadHighs } from './highs.js';

await search(workerData as SearchTask, loadHighs, (discovery) => parentPort?.postMessage(discovery));
