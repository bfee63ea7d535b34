import { ElectionError } from './errors.js';
import { checkCount, ELECTION_LIMITS } from './limits.js';
import type { Algorithm, ElectOptions, Miner, Recipe, WeightRule } from './types.js';

export const ALGORITHMS: readonly Algorithm[] = ['seq-phragmen', 'phragmms'];
export const MINERS: readonly Miner[] = ['signed', 'unsigned', 'classic'];
export const WEIGHT_RULES: readonly WeightRule[] = ['chain', 'load', 'equal', 'max-min'];

/** What Parity's signed miner does unless told otherwise. */
const SIGNED_RECIPE: Recipe = { algorithm: 'seq-phragmen', iterations: 10, reduce: false };

/** What the runtime's own miners do. */
const RUNTIME_RECIPE: Recipe = { algorithm: 'seq-phragmen', iterations: 0, reduce: true };

export interface Method {
  recipe: Recipe;
  miner: Miner;
  weights: WeightRule;
  epsilon: number;
}

/** Fills in the defaults, and refuses options that would otherwise be ignored. */
export function resolveMethod(options: ElectOptions): Method {
  const { miner = 'signed', weights = 'chain', epsilon = 0 } = options;
  const defaults = miner === 'signed' || weights !== 'chain' ? SIGNED_RECIPE : RUNTIME_RECIPE;
  const { algorithm = defaults.algorithm, reduce = defaults.reduce } = options;
  const balances = weights === 'chain' || algorithm === 'phragmms';
  const { iterations = balances ? defaults.iterations : 0 } = options;

  checkChoice('algorithm', algorithm, ALGORITHMS);
  checkChoice('miner', miner, MINERS);
  checkChoice('weights', weights, WEIGHT_RULES);
  checkChoice('reduce', reduce, [true, false]);
  checkCount('iterations', iterations, ELECTION_LIMITS.iterations);
  if (!(epsilon >= 0 && epsilon < 1))
    throw new ElectionError(`Epsilon must be from 0 to under 1, not ${epsilon}.`);
  if (options.epsilon !== undefined && weights !== 'max-min') {
    throw new ElectionError('Epsilon applies only to max-min weights.');
  }
  if (algorithm === 'phragmms' && miner !== 'signed' && weights === 'chain') {
    throw new ElectionError(
      `The ${miner} miner runs only sequential Phragmén. For PhragMMS use the signed one.`,
    );
  }
  if (algorithm === 'phragmms' && (weights === 'load' || weights === 'equal')) {
    throw new ElectionError(`PhragMMS has no loads, so it has no ${weights} weights. Use chain or max-min.`);
  }
  return { recipe: { algorithm, iterations: balances ? iterations : 0, reduce }, miner, weights, epsilon };
}

function checkChoice<T>(option: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value)) {
    throw new ElectionError(
      `The option ${option} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`,
    );
  }
}
