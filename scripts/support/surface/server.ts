import { setTimeout as sleep } from 'node:timers/promises';
import { libraryOf } from './built.js';

interface Operation {
  parameters: { name: string }[];
  requestBody?: { content: Record<string, { schema: { properties: object } }> };
}

/** Each route's parameters, and each metric with its labels. Some metrics need `accounts` to follow. */
export async function servedBy(root: string, file: string, accounts: string[]): Promise<string[]> {
  const { serve, snapshot } = await libraryOf(root);
  // With no caveat, the metric for one is left out.
  const source = { ...(await snapshot(file)), notes: ['A caveat.'] };
  const server = await serve(source, { port: 0, accounts });
  try {
    return [...(await routesAt(server.url)), ...(await metricsAt(server.url))];
  } finally {
    await server.close();
  }
}

async function routesAt(url: string): Promise<string[]> {
  const { paths } = (await (await fetch(`${url}/openapi.json`)).json()) as {
    paths: Record<string, Record<string, Operation>>;
  };
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters, requestBody }]) =>
      [
        ...parameters.map(({ name }) => name),
        ...Object.keys(requestBody?.content['application/json'].schema.properties ?? {}),
      ].map((name) => `route ${method} ${path}: ${name}`),
    ),
  );
}

async function metricsAt(url: string): Promise<string[]> {
  let text = '';
  for (; !/^phragmen_(?:up 1|refresh_failures_total [1-9])/m.test(text); await sleep(50))
    text = await (await fetch(`${url}/metrics`)).text();
  if (!/^phragmen_up 1/m.test(text)) throw new Error('The metrics could not be refreshed.');
  return [...text.matchAll(/^(\w+)(?:\{(.*)\})? \S+$/gm)].flatMap(([, name, labels = '']) => [
    `metric ${name}`,
    ...Array.from(labels.matchAll(/(\w+)="(?:[^"\\]|\\.)*"/g), ([, label]) => `metric ${name}: ${label}`),
  ]);
}
