import type { z } from 'zod';
import { validate } from '../files/schema.js';
import type { Snapshot } from '../model/snapshot.js';
import type { NodeOptions, Source } from '../operations/options.js';

/** What a route may read: the one source that the server was started on. */
export interface Served {
  source: Source | undefined;
  nodeOptions: NodeOptions;
  snapshot(request: { at?: string; era?: number }): Promise<Snapshot>;
}

export interface Route {
  path: string;
  methods: readonly ('GET' | 'POST')[];
  summary: string;
  request: z.ZodObject;
  /** The name of its reply's schema in the OpenAPI description. */
  reply: string;
  /** Gives the reply's body. */
  answer(request: unknown, served: Served): Promise<string>;
}

export function route<Schema extends z.ZodObject>(
  spec: Omit<Route, 'answer' | 'request'> & { request: Schema },
  answer: (request: z.output<Schema>, served: Served) => Promise<string>,
): Route {
  return {
    ...spec,
    answer: (request, served) => answer(validate(spec.request, request) as z.output<Schema>, served),
  };
}
