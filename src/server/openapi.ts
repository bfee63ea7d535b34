import { z } from 'zod';
import type { Route } from './route.js';
import { ROUTES } from './routes.js';

const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
const list = (items: object): object => ({ type: 'array', items });
const nullable = (schema: object): object => ({ anyOf: [schema, { type: 'null' }] });
const oneOrList = (name: string): object => ({ anyOf: [ref(name), list(ref(name))] });
const json = (schema: object): object => ({ 'application/json': { schema } });

/** Replies may have more fields than these, which docs/library.md describes. */
const record = (properties: Record<string, object>): object => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

const text = { type: 'string' };
const integer = { type: 'integer' };
const boolean = { type: 'boolean' };
const planck = { type: 'string', pattern: '^\\d+$', description: 'An amount in planck' };
const ids = list(text);

const result = (properties: Record<string, object>): object =>
  record({
    era: nullable(integer),
    status: { enum: ['projected', 'frozen', 'decided', 'offline'] },
    block: nullable(record({ number: integer, hash: text })),
    warnings: list(ref('Notice')),
    ...properties,
  });

const SCHEMAS = {
  Notice: record({ code: text, message: text }),
  Score: record({ minimalStake: planck, sumStake: planck, sumStakeSquared: planck }),
  Recipe: record({ algorithm: text, iterations: integer, reduce: boolean }),
  Prediction: result({
    recipe: ref('Recipe'),
    score: ref('Score'),
    minimumScore: nullable(record({ score: ref('Score'), passes: boolean })),
    winners: list(
      record({ id: text, total: planck, own: planck, backers: list(record({ id: text, stake: planck })) }),
    ),
    entered: ids,
    left: ids,
  }),
  Audit: result({
    verdict: { enum: ['reproduced', 'feasible', 'infeasible', 'unverified'] },
    recipe: nullable(ref('Recipe')),
    score: ref('Score'),
    reference: nullable(record({ recipe: ref('Recipe'), score: ref('Score') })),
    onlyOnChain: ids,
    onlyOurs: ids,
    supports: list(record({ id: text, chain: planck, ours: planck })),
    findings: list(ref('Notice')),
  }),
  Audits: oneOrList('Audit'),
  Snapshot: record({ format: { const: 'phragmen-snapshot' }, version: integer }),
  Explanation: result({
    id: text,
    role: { enum: ['validator', 'nominator', 'idle'] },
    stake: planck,
    isInInput: boolean,
  }),
  StakePlan: result({ validator: text, amount: nullable(planck), displaces: ids }),
  StakePlans: oneOrList('StakePlan'),
  SpreadPlan: result({
    accounts: list(record({ stake: planck, targets: ids })),
    elected: ids,
    displaces: ids,
  }),
  NominationPlan: result({ stake: planck, targets: ids, isActive: boolean, displaces: ids }),
  MinerReply: record({ result: { type: 'object' } }),
  Error: record({ error: text }),
};

const FAILURES = {
  400: 'A bad request, or a question that the source cannot answer',
  413: 'The body is too large',
  502: 'The node failed',
  503: 'Too much work is queued',
  504: 'The work took too long',
};

function operationOf({ path, summary, request, reply }: Route, method: 'GET' | 'POST'): object {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(request, { io: 'input', unrepresentable: 'any' });
  const inQuery = Object.entries(schema.properties ?? {}).filter(
    ([name, field]) =>
      (method === 'GET' && typeof field === 'object' && field.type !== 'array') || name === 'block',
  );
  return {
    operationId: `${method.toLowerCase()}${path.replace(/\/(.)/g, (_, first: string) => first.toUpperCase())}`,
    summary,
    parameters: inQuery.map(([name, field]) => ({
      name,
      in: 'query',
      required: schema.required?.includes(name) ?? false,
      schema: field,
    })),
    ...(method === 'POST' && { requestBody: { content: json(schema) } }),
    responses: {
      200: { description: summary, content: json(ref(reply)) },
      ...Object.fromEntries(
        Object.entries(FAILURES).map(([status, description]) => [
          status,
          { description, content: json(ref('Error')) },
        ]),
      ),
    },
  };
}

/** Requests are described from the very schemas that check them. */
export function describeRoutes(): object {
  return {
    openapi: '3.1.0',
    info: {
      title: 'phragmen-companion',
      version: '1',
      description: 'Predict, audit and dry-run validator elections.',
    },
    paths: Object.fromEntries(
      ROUTES.map((route) => [
        route.path,
        Object.fromEntries(route.methods.map((method) => [method.toLowerCase(), operationOf(route, method)])),
      ]),
    ),
    components: { schemas: SCHEMAS },
  };
}
