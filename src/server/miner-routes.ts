// The two routes of Parity's staking miner.
import { inputOf } from '../analysis/run/prepared-election.js';
import { spellVoters } from '../analysis/run/spelling.js';
import { ELECTION_LIMITS } from '../election/limits.js';
import { toJsonWithBareIntegers } from '../files/json.js';
import { spellerFor } from '../model/accounts.js';
import { ask } from '../questions/ask.js';
import type { Host } from '../questions/host.js';
import type { Options, Values } from '../questions/options/option.js';
import { oneOf, whole } from '../questions/options/plain-kinds.js';
import { readOptions } from '../questions/options/read.js';
import { RECIPE_OPTIONS } from '../questions/options/recipe.js';
import { SOURCE_OPTIONS } from '../questions/options/source.js';
import { document } from '../questions/options/staking-kinds.js';
import { named, record } from '../questions/replies.js';
import { question as simulate } from '../questions/simulate.js';
import { minerFiles, minerSnapshot } from '../report/predict/miner-format.js';
import { withMinerLeniency } from './miner-overrides.js';
import type { Route } from './route.js';

/** Like the miner, these pass over keys that they do not know. */
function minerRoute<const Of extends Options>(
  spec: Pick<Route, 'path' | 'methods' | 'summary'> & { options: Of },
  resultFor: (request: Values<Of>, host: Host) => Promise<object>,
): Route {
  return {
    ...spec,
    reply: named('MinerReply', record({ result: { type: 'object' } })),
    async answer(request, host) {
      const known = Object.fromEntries(Object.keys(spec.options).map((name) => [name, request[name]]));
      const { values } = readOptions(spec.options, known, 'http');
      return toJsonWithBareIntegers({ result: await resultFor(values, host) });
    },
  };
}

const block = SOURCE_OPTIONS.at;

/** `isExact`: also follow the miner where that would break a client of our own earlier replies. */
export const minerRoutes = (isExact: boolean): Route[] => [
  minerRoute(
    {
      path: '/snapshot',
      methods: ['GET'],
      summary: "The election's input, as the staking miner gives it",
      options: { block },
    },
    async ({ block: at }, host) => {
      const snapshot = await host.withSource({ at }, (open) => open.read(undefined, { withToday: false }));
      const { candidates, voters } = inputOf(snapshot);
      return minerSnapshot(
        snapshot,
        candidates.map(spellerFor(snapshot)),
        spellVoters(voters, snapshot),
        isExact,
      );
    },
  ),
  minerRoute(
    {
      path: '/simulate',
      methods: ['POST'],
      summary: 'A prediction with overrides, as the staking miner gives it',
      options: {
        block,
        block_number: block,
        desired_validators: { ...whole(0, ELECTION_LIMITS.seats), help: "In place of the chain's seats" },
        balancing_iterations: RECIPE_OPTIONS.iterations,
        do_reduce: RECIPE_OPTIONS.reduce,
        algorithm: { ...oneOf(['SeqPhragmen', 'Phragmms']), help: 'Default SeqPhragmen' },
        overrides: { ...document<object>(), help: "The miner's overrides" },
      },
    },
    async (request, host) => {
      const { algorithm = 'SeqPhragmen', overrides } = request;
      const options = {
        at: request.block ?? request.block_number,
        scenario: withMinerLeniency(overrides ?? {}),
        seats: request.desired_validators,
        algorithm: algorithm === 'Phragmms' ? 'phragmms' : 'seq-phragmen',
        iterations: request.balancing_iterations,
        reduce: request.do_reduce,
        miner: 'signed',
        // The miner's overrides answer to none of the rules for a real nomination.
        ignoreRules: true,
        nominators: true,
      };
      const [simulation] = [(await ask(simulate, options, { from: 'http', host })).result].flat();
      const parameters = {
        desired_validators: simulation.seats,
        block_number: simulation.block?.number ?? 0,
        balancing_iterations: simulation.recipe.iterations,
        do_reduce: simulation.recipe.reduce,
        algorithm,
        overrides: overrides ?? (isExact ? undefined : null),
      };
      return { run_parameters: parameters, ...minerFiles(simulation) };
    },
  ),
];
