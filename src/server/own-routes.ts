import { z } from 'zod';
import { toJson } from '../files/json.js';
import { decodeScenario } from '../files/scenario-file.js';
import { encodeSnapshot } from '../files/snapshot-format.js';
import { InputError, within } from '../messages/errors.js';
import { audit } from '../operations/audit.js';
import { explain } from '../operations/explain.js';
import { plan } from '../operations/plan.js';
import { predict } from '../operations/predict.js';
import { simulate } from '../operations/simulate.js';
import {
  account,
  accounts,
  amount,
  decimal,
  DETAIL,
  era,
  inlineObject,
  RECIPE,
  RUN,
  toggle,
  whole,
} from './fields.js';
import { route, type Route } from './route.js';

const BOTH = ['GET', 'POST'] as const;

/** The commands, with the replies that `--json` prints. */
export const OWN_ROUTES: readonly Route[] = [
  route(
    {
      path: '/v1/predict',
      methods: BOTH,
      summary: 'Who wins the next election',
      reply: 'Prediction',
      request: z.strictObject({ ...RUN, ...DETAIL }),
    },
    async ({ at, era, ...options }, served) =>
      toJson(await predict(await served.snapshot({ at, era }), options)),
  ),
  route(
    {
      path: '/v1/audit',
      methods: BOTH,
      summary: 'Whether an election holds up. With toEra, a list of audits',
      reply: 'Audits',
      request: z.strictObject({ ...RECIPE, toEra: era.optional() }),
    },
    async ({ era, toEra, ...options }, { source, nodeOptions }) => {
      if (toEra === undefined) return toJson(await audit(source, { ...nodeOptions, ...options, era }));
      if (era === undefined) throw new InputError('toEra goes with era.');
      return toJson(await audit(source, { ...nodeOptions, ...options, era: { from: era, to: toEra } }));
    },
  ),
  route(
    {
      path: '/v1/snapshot',
      methods: ['GET'],
      summary: 'The snapshot, as a file holds it',
      reply: 'Snapshot',
      request: z.strictObject({ at: RECIPE.at, era: RECIPE.era }),
    },
    async (request, served) => encodeSnapshot(await served.snapshot(request)),
  ),
  route(
    {
      path: '/v1/explain',
      methods: BOTH,
      summary: 'Why an account fares as it does',
      reply: 'Explanation',
      request: z.strictObject({ account, ...RUN }),
    },
    async ({ at, era, account, ...options }, served) =>
      toJson(await explain(account, await served.snapshot({ at, era }), options)),
  ),
  route(
    {
      path: '/v1/simulate',
      methods: ['POST'],
      summary: 'What changes under a scenario',
      reply: 'Prediction',
      request: z.strictObject({
        scenario: inlineObject("Our own format, or either peer's overrides").optional(),
        ignoreRules: toggle('Make even the changes that the chain would refuse').optional(),
        ...RUN,
        ...DETAIL,
      }),
    },
    async ({ at, era, scenario = {}, ...options }, served) => {
      const snapshot = await served.snapshot({ at, era });
      return toJson(
        await simulate(snapshot, {
          ...options,
          scenario: within('scenario', () => decodeScenario(scenario, snapshot)),
        }),
      );
    },
  ),
  route(
    {
      path: '/v1/plan/stake',
      methods: BOTH,
      summary: 'The least stake that elects a validator. With waiting, a list for every waiting candidate',
      reply: 'StakePlans',
      request: z.strictObject({
        validator: account.optional(),
        waiting: toggle('In place of a validator').optional(),
        ...RUN,
      }),
    },
    async ({ at, era, validator, waiting = false, ...options }, served) => {
      if (waiting === (validator !== undefined)) throw new InputError('Give either validator or waiting.');
      const snapshot = await served.snapshot({ at, era });
      return toJson(
        await (validator === undefined
          ? plan('stake', snapshot, { ...options, waiting: true })
          : plan('stake', snapshot, { ...options, validator })),
      );
    },
  ),
  route(
    {
      path: '/v1/plan/spread',
      methods: ['POST'],
      summary: 'How to divide a budget among accounts',
      reply: 'SpreadPlan',
      request: z.strictObject({
        budget: amount('The stake to divide'),
        validators: accounts,
        accounts: whole(10_000, 'The most accounts to use').optional(),
        margin: decimal('In percent').optional(),
        ...RUN,
      }),
    },
    async ({ at, era, ...options }, served) =>
      toJson(await plan('spread', await served.snapshot({ at, era }), options)),
  ),
  route(
    {
      path: '/v1/plan/nominate',
      methods: BOTH,
      summary: 'Whom a nominator should name',
      reply: 'NominationPlan',
      request: z.strictObject({
        stake: amount('The stake'),
        maxCommission: decimal('In percent').optional(),
        validators: accounts.optional(),
        ...RUN,
      }),
    },
    async ({ at, era, ...options }, served) =>
      toJson(await plan('nominate', await served.snapshot({ at, era }), options)),
  ),
];
