import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const CHUNK_BYTES = 2 ** 14;

/** A TCP server that passes another's replies on at so many bytes a second, shared by all connections. */
export function slowLineTo(server, bandwidth) {
  let freeAt = 0;
  return createServer(async (client) => {
    const node = connect(server.address().port, '127.0.0.1');
    for (const socket of [client, node]) socket.on('error', () => undefined);
    client.on('close', () => node.destroy()).pipe(node);
    try {
      for await (const data of node) {
        for (let at = 0; at < data.length && !client.destroyed; at += CHUNK_BYTES) {
          const chunk = data.subarray(at, at + CHUNK_BYTES);
          freeAt = Math.max(freeAt, Date.now()) + (1000 * chunk.length) / bandwidth;
          await sleep(Math.max(0, freeAt - Date.now()));
          client.write(chunk);
        }
      }
    } catch {
      // The client left.
    }
    client.end();
  });
}
