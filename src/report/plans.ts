export { nominationReport } from './advice/nomination-plan.js';
export { spreadReport } from './advice/spread-plan.js';
export { stakeReport, waitingReport } from './advice/stake-plan.js';
