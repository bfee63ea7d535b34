import { takenBy } from '../questions/options/option.js';
import { named, record, text } from '../questions/replies.js';
import type { Route } from './route.js';

const json = (schema: object): object => ({ 'application/json': { schema } });

const ERROR = named('Error', record({ error: text }));

const FAILURES = {
  400: 'A bad request, or a question that the source cannot answer',
  413: 'The body is too large',
  502: 'The node failed',
  503: 'Too much work is queued',
  504: 'The work took too long',
};

/** Collects each schema that has a title, and leaves a reference in its place. */
class Components {
  readonly schemas: Record<string, object> = {};

  refer(schema: object): object {
    const refer = (part: unknown): unknown =>
      typeof part === 'object' && part !== null ? this.refer(part) : part;
    if (Array.isArray(schema)) return schema.map(refer);
    const own = Object.fromEntries(Object.entries(schema).map(([key, part]) => [key, refer(part)]));
    if (typeof own.title !== 'string') return own;
    this.schemas[own.title] = own;
    return { $ref: `#/components/schemas/${own.title}` };
  }
}

function operationOf(
  { path, summary, options, reply }: Route,
  method: string,
  components: Components,
): object {
  const fields = takenBy('http', options).map(([name, { schema, help, isRequired }]) => ({
    name,
    required: isRequired === true,
    schema: { ...schema, description: help },
  }));
  const body = {
    type: 'object',
    properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
    required: fields.flatMap(({ name, required }) => (required ? name : [])),
  };
  const failure = json(components.refer(ERROR));
  return {
    operationId: `${method.toLowerCase()}${path.replace(/\/(.)/g, (_, first: string) => first.toUpperCase())}`,
    summary,
    parameters: fields.filter(({ name }) => method === 'GET' || name === 'block').map(inQuery),
    ...(method === 'POST' && { requestBody: { content: json(body) } }),
    responses: {
      200: { description: summary, content: json(components.refer(reply)) },
      ...Object.fromEntries(
        Object.entries(FAILURES).map(([status, description]) => [status, { description, content: failure }]),
      ),
    },
  };
}

/** A query holds a list or an object as the text of its JSON. */
function inQuery({ schema, ...field }: { schema: object }): object {
  const isPacked = 'type' in schema && (schema.type === 'array' || schema.type === 'object');
  return { ...field, in: 'query', ...(isPacked ? { content: json(schema) } : { schema }) };
}

/** Requests are described from the very options that check them. */
export function describeRoutes(routes: readonly Route[]): object {
  const components = new Components();
  const paths = routes.map((route): [string, object] => [
    route.path,
    Object.fromEntries(
      route.methods.map((method) => [method.toLowerCase(), operationOf(route, method, components)]),
    ),
  ]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'phragmen-companion',
      version: '1',
      description:
        'Predict, audit and dry-run validator elections. An amount is in planck unless it names the token.',
    },
    paths: Object.fromEntries(paths),
    components: { schemas: components.schemas },
  };
}
