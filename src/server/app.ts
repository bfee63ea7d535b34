import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { inMegabytes } from '../files/limits.js';
import { METRICS_TYPE, type Metrics } from './metrics.js';
import { describeRoutes } from './openapi.js';
import type { Route } from './route.js';
import type { WorkQueue } from './work-queue.js';

/** Overrides for a few thousand nominators. */
const MAX_BODY_BYTES = 4 * 2 ** 20;

const JSON_HEADERS = { 'Content-Type': 'application/json' };

/** The page holds the rest of its policy, but only a header can forbid framing. */
const PAGE_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "frame-ancestors 'none'",
};

export const isLoopback = (host: string): boolean =>
  /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** `isLocal`: the server listens on loopback only. */
export function createApp(
  routes: readonly Route[],
  queue: WorkQueue,
  metrics: Metrics,
  isLocal: boolean,
): Hono {
  const app = new Hono();
  const description = describeRoutes(routes.filter(({ isPage }) => !isPage));

  app.use(async (context, next) => {
    context.header('X-Content-Type-Options', 'nosniff');
    // A web page can point a name of its own at 127.0.0.1, and would then be allowed to read the replies.
    if (isLocal && !isLoopback(new URL(context.req.url).hostname))
      return context.json({ error: 'This server answers only to localhost.' }, 403);
    return next();
  });
  app.use(
    bodyLimit({
      maxSize: MAX_BODY_BYTES,
      onError: (context) =>
        context.json({ error: `The body is larger than the limit of ${inMegabytes(MAX_BODY_BYTES)}.` }, 413),
    }),
  );

  app.get('/health', (context) => context.json({ status: 'ok', jobs: queue.length }));
  app.get('/metrics', (context) => context.body(metrics.scrape(), 200, { 'Content-Type': METRICS_TYPE }));
  app.get('/openapi.json', (context) => context.json(description));
  for (const { path, methods, isPage } of routes) {
    app.on([...methods], path, async (context) => {
      const { req } = context;
      const { status, text } = await queue.submit(
        { path, query: req.queries(), body: await req.text() },
        req.raw.signal,
      );
      if (status === 503) context.header('Retry-After', '5');
      return status === 200
        ? context.body(text, 200, isPage ? PAGE_HEADERS : JSON_HEADERS)
        : context.json({ error: text }, status);
    });
    app.all(path, (context) =>
      context.json({ error: `Use ${methods.join(' or ')}.` }, 405, { Allow: methods.join(', ') }),
    );
  }
  app.notFound((context) => context.json({ error: 'There is no such route. See /openapi.json.' }, 404));
  // Only reading the body can throw here, as when a client stops halfway.
  app.onError((error, context) =>
    context.json({ error: `The request could not be read: ${error.message}` }, 400),
  );
  return app;
}
