import { ElectionError } from '../../election/errors.js';
import type { IncentiveOptions } from '../../election/incentive.js';
import { ELECTION_LIMITS } from '../../election/limits.js';
import { ALGORITHMS, MINERS, WEIGHT_RULES } from '../../election/options.js';
import { isRecord } from '../../files/schema.js';
import { CLI, inGroup, LIBRARY, LOCAL, PROGRAMS, Unfit, type Kind, type Options } from './option.js';
import { decimal, oneOf, toggle, unpacked, whole } from './plain-kinds.js';
import { source } from './staking-kinds.js';

/** `elect` takes these too, and a program catches the same error from both. */
const ofEngine = <Value>(kind: Kind<Value>): Kind<Value> & { error: typeof ElectionError } => ({
  ...kind,
  error: ElectionError,
});

export const RECIPE_OPTIONS = inGroup('Recipe', {
  algorithm: { ...ofEngine(oneOf(ALGORITHMS)), help: 'seq-phragmen (default) or phragmms' },
  iterations: { ...ofEngine(whole(0, ELECTION_LIMITS.iterations)), help: 'Balancing passes (default 10)' },
  reduce: { ...ofEngine(toggle), help: 'Remove redundant edges' },
  miner: { ...ofEngine(oneOf(MINERS)), help: 'Whose steps to follow: signed (default), unsigned or classic' },
});

export const ELECT_OPTIONS = inGroup('Recipe', {
  ...RECIPE_OPTIONS,
  weights: { ...ofEngine(oneOf(WEIGHT_RULES)), help: 'chain (default), load, equal or max-min' },
  epsilon: {
    ...ofEngine(decimal(0, 1)),
    help: 'For max-min: the fraction by which it may miss the optimum (default 0)',
  },
  trace: { ...toggle, help: 'Run the election, even of a decided era', only: LIBRARY },
});

export const SEARCH_OPTIONS = {
  searchTime: { ...decimal(0, 86_400), help: "Seconds to spend on finding each era's recipe (default 60)" },
} satisfies Options;

export const RUN_OPTIONS = inGroup('Recipe', {
  ...ELECT_OPTIONS,
  likeLastEra: { ...toggle, help: 'Use the recipe that reproduces the era before' },
  searchTime: { ...SEARCH_OPTIONS.searchTime, help: 'Seconds to spend on finding that recipe (default 60)' },
  lastEra: { ...source, help: 'Where that era is, if the source is a file', only: LOCAL },
  allSelfStake: { ...toggle, help: 'Count self-stake even where the voter limit would cut it' },
  seats: {
    ...ofEngine(whole(0, ELECTION_LIMITS.seats)),
    help: "The number of seats, in place of the chain's",
  },
});

const fraction = ofEngine(decimal(0, 1));
const factor = ofEngine(decimal(0, 1_000_000));

const scheme: Kind<IncentiveOptions> = {
  schema: { type: 'object', properties: { fraction: fraction.schema, factor: factor.schema } },
  read(given, from) {
    const parts = unpacked(given, from);
    if (!isRecord(parts) || Object.keys(parts).some((key) => key !== 'fraction' && key !== 'factor'))
      throw new Unfit('must be { fraction, factor }');
    return {
      fraction: parts.fraction === undefined ? undefined : fraction.read(parts.fraction, from),
      factor: parts.factor === undefined ? undefined : factor.read(parts.factor, from),
    };
  },
};

const toggleOrScheme: Kind<boolean | IncentiveOptions> = {
  schema: { anyOf: [toggle.schema, scheme.schema] },
  flag: 'switch',
  read: (given, from) => (isRecord(unpacked(given, from)) ? scheme : toggle).read(given, from),
};

export const INCENTIVE_OPTIONS = inGroup('More', {
  incentive: { ...ofEngine(scheme), help: "The incentive scheme's settings", only: PROGRAMS },
  incentiveFraction: {
    ...fraction,
    help: 'The part of the winners that counts as weak (default 1/3)',
    only: CLI,
  },
  incentiveFactor: { ...factor, help: 'What stake on a weak winner is multiplied by (default 2)', only: CLI },
});

export const MARGIN_OPTIONS = inGroup('More', {
  margins: { ...toggle, help: 'What each of the last winners has to spare. --html asks for it too' },
});

export const DETAIL_OPTIONS = inGroup('More', {
  ...MARGIN_OPTIONS,
  ...INCENTIVE_OPTIONS,
  incentive: {
    ...ofEngine(toggleOrScheme),
    help: "Each nominator's share of the pay under the incentive scheme",
  },
  trace: { ...toggle, help: "Each round's winner, score and runner-up" },
  pjr: { ...toggle, help: 'Test for proportional justified representation' },
  nominators: { ...toggle, help: 'Also list the nominators in the input', only: PROGRAMS },
});

/** The command line gives the scheme's two settings as flags of their own. */
export function incentiveOf<Given>(options: {
  incentive?: Given;
  incentiveFraction?: number;
  incentiveFactor?: number;
}): Given | IncentiveOptions | undefined {
  const { incentive, incentiveFraction: fraction, incentiveFactor: factor } = options;
  return fraction === undefined && factor === undefined ? incentive : { fraction, factor };
}
