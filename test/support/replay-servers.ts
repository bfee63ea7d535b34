// Small servers on loopback that misbehave in ways that a test spells out. Each stops when the test ends.
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { Transport } from '../../src/chain/rpc/transport.js';
import { NEVER } from './replay-waits.js';

/** `sockets` holds the connections that are open. */
export async function startHttp(handler) {
  const server = createServer(handler);
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { server, sockets, host: `127.0.0.1:${server.address().port}` };
}

/** `onCall` gets each call, the WebSocket, and the request of its handshake. */
export async function startSocket(onCall, options = {}) {
  const http = await startHttp();
  new WebSocketServer({ server: http.server, ...options }).on('connection', (socket, request) => {
    socket.on('error', () => undefined).on('message', (text) => onCall(JSON.parse(text), socket, request));
  });
  return { ...http, url: `ws://${http.host}` };
}

export const resultText = (id, result) => JSON.stringify({ jsonrpc: '2.0', id, result });

export const callIn = async (request) => JSON.parse(Buffer.concat(await request.toArray()));

export function transportTo(url, options = { timeout: NEVER }) {
  const transport = new Transport(new URL(url), options);
  onTestFinished(transport.close);
  return transport;
}

/** A proxy that wants `credentials`, and leads only to loopback. `seen` lists what it was asked. */
export async function startProxy(credentials) {
  const seen = [];
  const admits = ({ method, url, headers }) => {
    seen.push(`${method} ${url}`);
    return headers['proxy-authorization'] === `Basic ${btoa(credentials)}`;
  };
  const proxy = await startHttp((request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const { port, pathname: path } = new URL(request.url);
    const { method, headers } = request;
    const onward = httpRequest({ host: '127.0.0.1', port, path, method, headers, agent: false }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  proxy.server.on('connect', (request, client) => {
    if (!admits(request)) return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const node = connect(request.url.split(':').at(-1), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      client.pipe(node).pipe(client);
    });
    node.on('error', () => client.destroy());
    client.on('close', () => node.destroy());
  });
  return { ...proxy, seen };
}
