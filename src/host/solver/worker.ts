import { search } from '../../analysis/solvers/search.js';
import type { Discovery, SearchTask } from '../../analysis/solvers/types.js';
import { handleJobs } from '../job-thread.js';
import { loadHighs } from './highs.js';

handleJobs<SearchTask, void, Discovery>((task, onDiscovery) => search(task, loadHighs, onDiscovery));
