import { MINER_ROUTES } from './miner-routes.js';
import { OWN_ROUTES } from './own-routes.js';

export const ROUTES = [...MINER_ROUTES, ...OWN_ROUTES];
