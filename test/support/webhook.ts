import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';

export const SECRET = 'T0KEN-of-the-hook';

/** A webhook on loopback. It gives each of `replies`, as `[status, headers]` or `'hang'`, and then 204. */
export async function startWebhook(...replies) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request));
    const reply = replies.shift() ?? [204];
    requests.push({ path: request.url, body, status: reply[0] });
    if (reply !== 'hang') response.writeHead(...reply).end(request.url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const origin = `http://127.0.0.1:${server.address().port}`;
  const taken = () => requests.flatMap(({ status, body }) => (status === 204 ? body.text : []));
  const hears = (count) => expect.poll(() => requests.length, { interval: 20 }).toBeGreaterThanOrEqual(count);
  return { origin, url: `${origin}/hooks/${SECRET}`, requests, taken, hears };
}
