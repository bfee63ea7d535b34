import { z } from 'zod';
import { inputOf } from '../analysis/prepared-election.js';
import { presentVoters } from '../analysis/present.js';
import { toJsonWithBareIntegers } from '../files/json.js';
import { decodeScenario } from '../files/scenario-file.js';
import { within } from '../messages/errors.js';
import { spellerFor } from '../model/accounts.js';
import { simulate } from '../operations/simulate.js';
import { minerFiles, minerSnapshot } from '../report/miner-format.js';
import { block, inlineObject, iterations, seats, toggle } from './fields.js';
import { route, type Route } from './route.js';

/** The two routes of Parity's staking miner. Like it, they pass over keys that they do not know, and take `null` for absent. */
export const MINER_ROUTES: readonly Route[] = [
  route(
    {
      path: '/snapshot',
      methods: ['GET'],
      summary: "The election's input, as the staking miner gives it",
      reply: 'MinerReply',
      request: z.object({ block: block.optional() }),
    },
    async (request, served) => {
      const snapshot = await served.snapshot({ at: request.block });
      const { candidates, voters } = inputOf(snapshot);
      return toJsonWithBareIntegers({
        result: minerSnapshot(
          snapshot,
          candidates.map(spellerFor(snapshot)),
          presentVoters(voters, snapshot),
        ),
      });
    },
  ),
  route(
    {
      path: '/simulate',
      methods: ['POST'],
      summary: 'A prediction with overrides, as the staking miner gives it',
      reply: 'MinerReply',
      request: z.object({
        block: block.optional(),
        block_number: block.nullish(),
        desired_validators: seats.nullish(),
        balancing_iterations: iterations.nullish(),
        do_reduce: toggle('Remove redundant edges').nullish(),
        algorithm: z.enum(['SeqPhragmen', 'Phragmms']).nullish(),
        overrides: inlineObject("The miner's overrides").nullish(),
      }),
    },
    async (request, served) => {
      const snapshot = await served.snapshot({ at: request.block ?? request.block_number ?? undefined });
      const algorithm = request.algorithm ?? 'SeqPhragmen';
      const simulation = await simulate(snapshot, {
        scenario: within('overrides', () => decodeScenario(request.overrides ?? {}, snapshot)),
        seats: request.desired_validators ?? undefined,
        algorithm: algorithm === 'Phragmms' ? 'phragmms' : 'seq-phragmen',
        iterations: request.balancing_iterations ?? undefined,
        reduce: request.do_reduce ?? undefined,
        miner: 'signed',
        // The miner's overrides answer to none of the rules for a real nomination.
        ignoreRules: true,
        nominators: true,
      });
      const parameters = {
        desired_validators: simulation.seats,
        block_number: simulation.block?.number ?? 0,
        balancing_iterations: simulation.recipe.iterations,
        do_reduce: simulation.recipe.reduce,
        algorithm,
        overrides: request.overrides ?? null,
      };
      return toJsonWithBareIntegers({ result: { run_parameters: parameters, ...minerFiles(simulation) } });
    },
  ),
];
