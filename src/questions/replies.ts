// The parts of results' JSON Schemas. A reply may have more fields than its schema, as docs/library.md describes.

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const boolean = { type: 'boolean' };
export const planck = { type: 'string', pattern: '^\\d+$', description: 'An amount in planck' };

export const list = (items: object): object => ({ type: 'array', items });
export const nullable = (schema: object): object => ({ anyOf: [schema, { type: 'null' }] });
export const ids = list(text);

export const record = (properties: Record<string, object>): object => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

/** OpenAPI lists a schema with a title among its components, under that name. */
export const named = (title: string, schema: object): object => ({ title, ...schema });

export const oneOrList = (title: string, schema: object): object =>
  named(title, { anyOf: [schema, list(schema)] });

export const notice = named('Notice', record({ code: text, message: text }));
export const score = named(
  'Score',
  record({ minimalStake: planck, sumStake: planck, sumStakeSquared: planck }),
);
export const recipe = named('Recipe', record({ algorithm: text, iterations: integer, reduce: boolean }));

export const result = (title: string, properties: Record<string, object>): object =>
  named(
    title,
    record({
      era: nullable(integer),
      status: { enum: ['projected', 'frozen', 'decided', 'offline'] },
      block: nullable(record({ number: integer, hash: text })),
      warnings: list(notice),
      ...properties,
    }),
  );

export const predictionFields = {
  recipe,
  score,
  minimumScore: nullable(record({ score, passes: boolean })),
  rejection: nullable(notice),
  winners: list(
    record({ id: text, total: planck, own: planck, backers: list(record({ id: text, stake: planck })) }),
  ),
  concentration: record({
    operatorsForThird: integer,
    operators: integer,
    unidentified: integer,
    nominatorsForHalf: nullable(integer),
    nominators: integer,
  }),
  entered: ids,
  left: ids,
};

export const prediction = result('Prediction', predictionFields);
