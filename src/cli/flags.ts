// The flags that several commands share. Their names in camel case are the library's options.
import { ALGORITHMS, MINERS, WEIGHT_RULES } from '../election/options.js';
import { decimal, flag, oneOf, text, whole } from './arguments.js';

const inGroup = <Flags extends Record<string, object>>(group: string, flags: Flags): Flags =>
  Object.fromEntries(Object.entries(flags).map(([name, spec]) => [name, { ...spec, group }])) as Flags;

const toggle = (describe: string): { type: 'boolean'; describe: string } => ({ type: 'boolean', describe });

export const SOURCE = {
  type: 'string',
  describe: "A node's URL, a network (polkadot, kusama, westend) or a file. Default: a bundled sample",
} as const;

export const NODE_FLAGS = inGroup('Source:', {
  timeout: flag(
    'timeout',
    'Give up on a node after this many seconds with no progress (default 60)',
    decimal,
  ),
  'max-voters': flag('max-voters', "A classic chain's voter limit, which it does not publish", whole),
  'unsigned-pages': flag('unsigned-pages', "The pages that the collators' own solution covers", whole),
});

export const BLOCK_FLAGS = inGroup('Source:', {
  at: flag('at', "A block's number or hash (default: the finalized head)", text),
  ...NODE_FLAGS,
});

export const ERA_FLAGS = inGroup('Source:', {
  era: flag('era', 'The era (default: the earliest that is not decided)', whole),
  ...BLOCK_FLAGS,
});

export const RECIPE_FLAGS = inGroup('Recipe:', {
  algorithm: flag('algorithm', 'seq-phragmen (default) or phragmms', oneOf(ALGORITHMS)),
  iterations: flag('iterations', 'Balancing passes (default 10)', whole),
  reduce: toggle('Remove redundant edges, as most accepted solutions do'),
  miner: flag('miner', 'Whose steps to follow: signed (default), unsigned or classic', oneOf(MINERS)),
});

export const METHOD_FLAGS = inGroup('Recipe:', {
  ...RECIPE_FLAGS,
  'like-last-era': toggle('Use the recipe that reproduces the era before'),
  'last-era': flag('last-era', 'Where that era is, if the source is a file', text),
  weights: flag('weights', 'chain (default), load, equal or max-min', oneOf(WEIGHT_RULES)),
  epsilon: flag('epsilon', 'For max-min: the fraction by which it may miss the optimum (default 0)', decimal),
  'all-self-stake': toggle('Count self-stake even where the voter limit would cut it'),
});

export const RUN_FLAGS = inGroup('Recipe:', {
  ...METHOD_FLAGS,
  seats: flag('seats', "The number of seats, in place of the chain's", whole),
});

export const INCENTIVE_FLAGS = inGroup('More:', {
  'incentive-fraction': flag(
    'incentive-fraction',
    'The part of the winners that counts as weak (default 1/3)',
    decimal,
  ),
  'incentive-factor': flag(
    'incentive-factor',
    'What stake on a weak winner is multiplied by (default 2)',
    decimal,
  ),
});

export const DETAIL_FLAGS = inGroup('More:', {
  trace: toggle("Each round's winner, score and runner-up"),
  pjr: toggle('Test for proportional justified representation'),
  incentive: toggle("Each nominator's share of the pay under the incentive scheme"),
  ...INCENTIVE_FLAGS,
});

export const JSON_FLAGS = inGroup('Output:', {
  json: toggle('Write JSON, with amounts in planck'),
});

export const NAMED_FLAGS = inGroup('Output:', {
  ...JSON_FLAGS,
  names: flag('names', 'A CSV or JSON file of names for accounts', text),
});

export const OUTPUT_FLAGS = inGroup('Output:', {
  ...NAMED_FLAGS,
  csv: toggle('Write the main table as CSV, with exact amounts'),
  table: flag('table', 'Write this table, whole, as text or with --csv', text),
  all: toggle('List every row'),
});

export const PAGE_FLAGS = inGroup('Output:', {
  ...OUTPUT_FLAGS,
  html: flag('html', 'Also write a self-contained page to this file', text),
});

export const SEARCH_FLAGS = {
  'search-time': flag('search-time', "Seconds to spend on finding each era's recipe (default 60)", decimal),
};

export const SAVE_FLAGS = inGroup('Output:', {
  save: flag('save', 'Also save it as a scenario, for simulate --scenario', text),
});

interface IncentiveArguments {
  incentiveFraction?: number;
  incentiveFactor?: number;
}

/** Only if either was given. */
export function incentiveOf({
  incentiveFraction: fraction,
  incentiveFactor: factor,
}: IncentiveArguments): { fraction?: number; factor?: number } | undefined {
  return fraction === undefined && factor === undefined ? undefined : { fraction, factor };
}
